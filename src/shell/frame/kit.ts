import type { Size } from "../../base/geometry.ts";
import type { Edges } from "../../graphics/edges.ts";
import type { Image } from "../../graphics/image.ts";
import { lineHeightOf } from "../../graphics/text/font.ts";
import type { TextStyle } from "../../graphics/text/text-style.ts";
import type { Artwork } from "../../skin/artwork.ts";
import type { Workshop } from "../../skin/workshop.ts";
import { type FrameLook, type Piece, WINDOW_STATES, type WindowState } from "../../theme/frame-look.ts";
import { type Glyph, type Look, named, type TitleButton } from "../../theme/look.ts";
import type { Style } from "../../theme/style.ts";
import { type PreparedStyle, prepareStyle } from "../style-coats.ts";
import { textStyleOf } from "../style-layer.ts";
import { FrameLayout } from "./layout.ts";
import { TitleLayout } from "./title-layout.ts";

/** Which decorations one window has. */
export interface Decor {
  readonly title: boolean;
  readonly handles: boolean;
  /** The title bar runs up the left side. */
  readonly vertical: boolean;
  /** In design pixels. A frame that says `NoBorder` has one only without its handles. */
  readonly borderWidth?: number;
  readonly hiddenButtons: readonly number[];
  /** The name of a MyFrame. */
  readonly frame?: string;
  /** Names of MyStyles. */
  readonly styles?: { readonly focused?: string; readonly unfocused?: string; readonly sticky?: string };
}

export type ButtonFace = Size & { readonly number: number } & (
    | { readonly glyph: Glyph; readonly reach: number }
    | { readonly image: Image; readonly pressed?: Image }
  );

/** What a frame wears in one state. */
export interface Dress {
  readonly title: PreparedStyle;
  readonly handles: PreparedStyle;
  readonly text: TextStyle;
}

/** All that a frame is made of, loaded, in screen pixels. */
export interface Materials {
  readonly look: Look;
  readonly frame: FrameLook;
  readonly decor: Decor;
  readonly workshop: Workshop;
  readonly dresses: Readonly<Record<WindowState, Dress>>;
  readonly pictures: Readonly<Partial<Record<Piece, Image>>>;
  readonly faces: readonly ButtonFace[];
  /** Of the tallest state's text. */
  readonly lineHeight: number;
}

/** In design pixels: the side of a button for a finger, and half the side of the mark on it. */
const [TOUCH_BUTTON, TOUCH_GLYPH] = [44, 6];

export function stateOf({ focused, sticky }: { focused: boolean; sticky: boolean }): WindowState {
  if (focused) return "focused";
  return sticky ? "sticky" : "unfocused";
}

export async function forEachState<Value>(
  make: (state: WindowState) => Promise<Value>,
): Promise<Record<WindowState, Value>> {
  const entries = await Promise.all(WINDOW_STATES.map(async (state) => [state, await make(state)]));
  return Object.fromEntries(entries);
}

/** The frame's own styles count over the window's, and those over the look's. */
async function dressOf(
  look: Look,
  frame: FrameLook,
  decor: Decor,
  state: WindowState,
  workshop: Workshop,
): Promise<Dress> {
  const { artwork, typesetter, owner } = workshop;
  const styleNamed = (name: string | undefined): Style | undefined => {
    const style = named(look.styles, name);
    return style && { font: look.windows[state].font, ...style };
  };
  const title =
    styleNamed(frame.styles[`Title ${state}`]) ?? styleNamed(decor.styles?.[state]) ?? look.windows[state];
  const handles =
    styleNamed(frame.styles[`Frame ${state}`]) ??
    (look.texturedHandles ? title : { backColour: title.backColour });
  const { x = look.titleBar.textAlign, y = 0.5 } = frame.aligns.Label ?? {};
  if (title.font) owner.own(typesetter.hold(title.font));
  return {
    title: await prepareStyle(title, artwork),
    handles: await prepareStyle(handles, artwork),
    text: textStyleOf(title, artwork.scale, { alignX: x, alignY: y }),
  };
}

/** A button whose picture cannot be read is left out. */
async function faceOf(
  button: TitleButton,
  drawn: { side: number; reach: number },
  artwork: Artwork,
): Promise<ButtonFace[]> {
  const { number } = button;
  if ("glyph" in button)
    return [{ number, glyph: button.glyph, reach: drawn.reach, width: drawn.side, height: drawn.side }];
  const fit = { mode: "zoom", factor: artwork.scale } as const;
  const image = await artwork.image(button.picture, fit);
  const pressed = button.pressed && (await artwork.image(button.pressed, fit));
  return image ? [{ number, image, pressed, width: image.width, height: image.height }] : [];
}

async function materialsOf(look: Look, decor: Decor, workshop: Workshop): Promise<Materials> {
  const { artwork } = workshop;
  const frame = named(look.frames, decor.frame) ?? look.frame;
  const dresses = await forEachState((state) => dressOf(look, frame, decor, state, workshop));
  const lineHeight = Math.max(...Object.values(dresses).map(({ text }) => lineHeightOf(text.font)));
  const drawn = frame.options.touch
    ? { side: Math.max(1, artwork.pixels(TOUCH_BUTTON)), reach: artwork.pixels(TOUCH_GLYPH) }
    : { side: lineHeight, reach: lineHeight / 4 };
  const buttons = Object.values(look.titleBar.rows)
    .flatMap((row) => row.buttons)
    .filter(
      ({ number }) => decor.title && !decor.hiddenButtons.some((hidden) => hidden % 10 === number % 10),
    );
  const faces = await Promise.all(buttons.map((button) => faceOf(button, drawn, artwork)));
  const pictures = await Promise.all(
    Object.entries(frame.pictures).map(async ([piece, picture]) => [
      piece,
      await artwork.image(picture, { mode: "zoom", factor: artwork.scale }),
    ]),
  );
  return {
    look,
    frame,
    decor,
    workshop,
    dresses,
    lineHeight,
    faces: faces.flat(),
    pictures: Object.fromEntries(pictures),
  };
}

const loaded = new WeakMap<Artwork, WeakMap<Look, Map<string, Promise<FrameKit>>>>();

/** The frame of one look and decor, ready to be made at once at any size. Its pictures end with the theme. */
export class FrameKit {
  readonly titleLayout: TitleLayout;
  readonly layout: FrameLayout;

  private constructor(readonly materials: Materials) {
    const { decor, frame, workshop } = materials;
    this.titleLayout = new TitleLayout(
      materials,
      frame.options.touch ? workshop.artwork.pixels(TOUCH_BUTTON) : 0,
    );
    this.layout = new FrameLayout(materials, decor.title ? this.titleLayout.height : 0);
  }

  /** Windows of the same look and decor get the same kit. */
  static load(look: Look, decor: Decor, workshop: Workshop): Promise<FrameKit> {
    const looks = loaded.get(workshop.artwork) ?? new WeakMap<Look, Map<string, Promise<FrameKit>>>();
    const kits = looks.get(look) ?? new Map<string, Promise<FrameKit>>();
    const { title, handles, vertical, borderWidth, hiddenButtons, frame, styles } = decor;
    const key = JSON.stringify([title, handles, vertical, borderWidth, hiddenButtons, frame, styles]);
    const kit =
      kits.get(key) ?? materialsOf(look, decor, workshop).then((materials) => new FrameKit(materials));
    loaded.set(workshop.artwork, looks.set(look, kits.set(key, kit)));
    return kit;
  }

  /** From each edge of the frame to its content. */
  get insets(): Edges {
    return this.layout.insets;
  }

  /** Of the whole frame, with room for every button and corner. */
  get minimumSize(): Size {
    return this.layout.minimumSize(this.materials.decor.title ? this.titleLayout.widthFor(0) : 0);
  }
}
