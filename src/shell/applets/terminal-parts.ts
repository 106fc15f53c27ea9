/** Puts a terminal together from its settings and the theme's fonts, pictures and styles. */

import { Diagnostics, type Place } from "../../base/diagnostics.ts";
import { rectOf, type Size } from "../../base/geometry.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { withAlpha } from "../../graphics/colour.ts";
import type { Font } from "../../graphics/text/font.ts";
import type { SceneNode } from "../../scene/node.ts";
import type { Workshop } from "../../skin/workshop.ts";
import type { Style } from "../../theme/style.ts";
import type { Assignment, TerminalSettings } from "../../theme/terminal/resources.ts";
import type { TerminalRequest } from "../../theme/terminal/terminal-line.ts";
import type { PictureFile } from "../../theme/theme.ts";
import { ThemeFolder } from "../../theme/theme-folder.ts";
import { FontRange } from "../../widgets/terminal/fonts.ts";
import { Plan } from "../../widgets/terminal/layout.ts";
import { TerminalView } from "../../widgets/terminal/terminal-view.ts";
import { prepareStyle } from "../style-coats.ts";
import { StyleLayer } from "../style-layer.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Applet, Lodging } from "./applets.ts";
import { requireAllowed, USUAL_GRID } from "./terminal.ts";

const USUAL_STYLE = "*aterm";
/** For an option that is in no file, whose fault is only logged. */
const UNWRITTEN: Place = { file: "", line: 0 };

export interface TerminalOrder {
  readonly request: TerminalRequest;
  readonly settings: TerminalSettings;
  readonly title: string;
  /** Whoever asked for it has given the PIN, or needs none. */
  readonly isUnlocked: boolean;
  /** The theme's line that has its options. Those from a console have none. */
  readonly at?: Place | undefined;
}

interface Materials {
  readonly settings: TerminalSettings;
  readonly fonts: FontRange;
  readonly picture: PictureFile | undefined;
  /** If no setting says what the ground is. */
  readonly style: Style | undefined;
}

/** A font, a picture or a style that is missing costs a warning, and the terminal opens without it. */
function gather({ settings, request, at: written }: TerminalOrder, around: Surroundings): Materials {
  const { theme, workshop, commands } = around;
  const diagnostics = new Diagnostics();
  diagnostics.warned.listen(({ message, ...place }) => {
    if (place.line === UNWRITTEN.line) commands.report(new Refusal(`aterm: ${message}`), undefined);
    else workshop.warn(place, message);
  });
  const placeOf = (value: string): Place => {
    const gives = ([, text]: Assignment): boolean => text.includes(value);
    const resource = theme.resources.findLast(({ assignment }) => gives(assignment));
    return (request.assignments.some(gives) ? written : resource?.at) ?? UNWRITTEN;
  };
  const { root, searchPaths, whole, scheme } = theme.folder;
  const folder = new ThemeFolder(root, searchPaths, whole, diagnostics);
  folder.scheme = scheme;
  const { MyStyle: name, backgroundPixmap: pixmap, background, transparent, reverseVideo } = settings;
  const style = theme.styles.get((name ?? USUAL_STYLE).toLowerCase());
  if (name !== undefined && !style)
    diagnostics.warn(placeOf(name), `-mst: the look has no style ${quoted(name)}`);
  const read = (wanted: string): Font => {
    const at = placeOf(wanted);
    const find = (): Font => folder.fonts.read(wanted, (message) => diagnostics.warn(at, message));
    return diagnostics.attempt(at, "a font", find) ?? folder.fonts.standard;
  };
  const pictureOf = (file: string): PictureFile | undefined => {
    const at = placeOf(file);
    return diagnostics.attempt(at, "-pixmap", () =>
      folder.picture(file, at === UNWRITTEN ? { file, line: 1 } : at),
    );
  };
  const { foreColour, backColour, texture, font } = style ?? {};
  const hasOwnGround = background !== undefined || transparent || pixmap || reverseVideo;
  return {
    settings: {
      ...(foreColour !== undefined && { foreground: withAlpha(foreColour, 255) }),
      ...(backColour !== undefined && { background: withAlpha(backColour, 255) }),
      ...settings,
    },
    fonts: new FontRange(settings, font, read, workshop.typesetter),
    picture: pixmap && pictureOf(pixmap.file),
    style: texture && !hasOwnGround ? style : undefined,
  };
}

async function build(
  order: TerminalOrder,
  { settings, fonts, ...materials }: Materials,
  { scene, terminals: host }: Surroundings,
  size: Size,
  workshop: Workshop,
  lodging: Lodging,
): Promise<SceneNode> {
  const { request, title, isUnlocked } = order;
  const { artwork, owner } = workshop;
  const { window, kind, isPassive } = lodging;
  // A window may be the admin's, who needs no PIN.
  if (!window) requireAllowed(request, host, true);
  const key = JSON.stringify([kind, lodging.key, request]);
  const { session } = owner.own(await host.lease({ key, request, settings, window: window?.number }));
  const picture =
    materials.picture && (await artwork.image(materials.picture, { mode: "zoom", factor: artwork.scale }));
  const style =
    materials.style &&
    new StyleLayer("style", rectOf(size), await prepareStyle(materials.style, artwork, size));
  const ordinary = kind === "button" ? "touched" : "eager";
  const view = new TerminalView(title, size, {
    session,
    settings,
    host,
    workshop,
    scene,
    picture,
    style,
    isUnlocked,
    plan: new Plan(settings, fonts, artwork.scale, window !== undefined),
    isOnPage: kind === "page",
    input: isPassive ? "never" : ordinary,
    askForSize: (wanted) => window?.resizeContent(wanted) ?? size,
    alert: () => window?.ask("restore"),
  });
  if (!window) return owner.own(view);
  const retitle = (own: string | undefined): void => window.setTitle(own || title);
  retitle(session.title);
  owner.own(session.emulator.titled.listen(retitle));
  owner.own(session.finished.listen(() => window.ask("close")));
  if (session.isFinished) window.ask("close");
  return view;
}

/** The applet, with the size that its own font gives it. */
export function loadTerminal(applet: Applet, order: TerminalOrder, around: Surroundings): Applet {
  const materials = gather(order, around);
  const { settings, fonts } = materials;
  const { scale } = around.workshop.artwork;
  const { width, height } = new Plan(settings, fonts, scale, true).sizeFor(
    settings.geometry?.size ?? USUAL_GRID,
    0,
  );
  return {
    ...applet,
    naturalSize: { width: width / scale, height: height / scale },
    build: (...given) => build(order, materials, around, ...given),
  };
}
