import { every } from "../../base/clock.ts";
import { type Point, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import type { InputEvent } from "../../base/input-events.ts";
import type { Owner, Releasable } from "../../base/owner.ts";
import { FillLayer } from "../../scene/layers.ts";
import type { TreeNode } from "../../scene/node.ts";
import type { Scene } from "../../scene/scene.ts";
import { MODIFIER_KEY } from "../keys.ts";
import { Overlay, type PromptHost, SCRIM, type View } from "./overlay.ts";
import { type Action, column, drawAction, TARGET } from "./rows.ts";
import { COLOURS, type Sheet } from "./sheet.ts";
import { drawSignInCode, type Invitation } from "./sign-in-code.ts";

/** DHCP takes a few seconds in any case. */
const LOOK_MILLISECONDS = 2000;
const WIDE: Size = { width: 616, height: 288 };
const TALL: Size = { width: 380, height: 540 };
const [MARGIN, CODE_SIDE] = [24, 240];

export interface Welcome {
  readonly title: string;
  readonly text: string;
  readonly name: string;
  readonly invitation: Invitation;
  /** Enter presses the first, and Escape the second. */
  readonly actions: readonly [main: Action, other: Action];
}

function docksIn(node: TreeNode): TreeNode[] {
  return node.type === "dock" ? [node] : node.children.flatMap(docksIn);
}

/** The largest part of the screen to one side of each dock, unless that leaves under half of it. */
function clearOfDocks(scene: Scene): Rect {
  const sizeOf = ({ width, height }: Size): number => Math.max(0, width) * Math.max(0, height);
  let area = rectOf(scene);
  for (const dock of docksIn(scene.tree())) {
    const [left, top] = [Math.max(area.x, dock.x + dock.width), Math.max(area.y, dock.y + dock.height)];
    const sides = [
      { ...area, height: Math.min(area.height, dock.y - area.y) },
      { ...area, width: Math.min(area.width, dock.x - area.x) },
      { ...area, y: top, height: area.y + area.height - top },
      { ...area, x: left, width: area.x + area.width - left },
    ];
    const [best = area] = sides.sort((a, b) => sizeOf(b) - sizeOf(a));
    if (sizeOf(best) >= sizeOf(scene) / 2) area = best;
  }
  return area;
}

/** The first-boot screen. The theme goes on working around it, and whoever uses the theme puts it away. */
export class WelcomeCard implements View, Releasable {
  readonly name = "welcome";
  readonly asks = false;
  readonly band = "welcome";
  readonly owner: Owner;
  /** It dims the page, and lies under the docks. */
  private readonly shade = new FillLayer("shade", { x: 0, y: 0, width: 1, height: 1 }, SCRIM);
  private isWide = true;

  constructor(
    private readonly host: PromptHost,
    private readonly content: () => Welcome,
    private readonly isCodeWithheld: () => boolean,
  ) {
    // A theme that is built again opens its page over the shade.
    const isShaded = (): boolean => host.scene.windowsIn("desk").at(-1) === this.shade;
    const look = (): string => JSON.stringify([content(), this.area(), isShaded()]);
    const overlay = new Overlay(host, this);
    let seen = look();
    this.owner = overlay.owner;
    this.owner.own(this.shade).ghost = true;
    this.owner.own(
      every(host.clock, LOOK_MILLISECONDS, () => {
        if (look() === seen) return;
        overlay.redraw();
        seen = look();
      }),
    );
  }

  area(): Rect {
    return clearOfDocks(this.host.scene);
  }

  least({ width, height }: Size): Size {
    this.isWide = width >= height;
    return this.isWide ? WIDE : TALL;
  }

  draw(sheet: Sheet): Size {
    const { title, text, name, invitation, actions } = this.content();
    const { isWide, shade } = this;
    const { scene } = this.host;
    scene.open(shade, "desk").resize(scene.width, scene.height);
    const size = isWide ? WIDE : TALL;
    const words = { x: MARGIN, width: size.width - 2 * MARGIN - (isWide ? CODE_SIDE + MARGIN : 0) };
    const centred = !isWide;
    let y = sheet.text("title", title, { ...words, y: MARGIN - 4 }, { size: 26, bold: true, centred });
    const plain = { size: 15, colour: COLOURS.faint, centred };
    y = sheet.text("text", text, { ...words, y: y + 4 }, { ...plain, lines: 5 });
    const foot = { ...words, y: size.height - MARGIN - TARGET, height: TARGET };
    const side = isWide ? CODE_SIDE : Math.min(CODE_SIDE, foot.y - y - 88);
    const corner = isWide
      ? { x: size.width - MARGIN - side, y: MARGIN }
      : { x: (size.width - side) / 2, y: y + 12 };
    drawSignInCode(sheet, { ...corner, width: side, height: side }, invitation, this.isCodeWithheld);

    y = sheet.text("name", name, { ...words, y: foot.y - 60 }, { size: 17, bold: true, centred });
    const colour = invitation.address ? COLOURS.accent : COLOURS.faint;
    sheet.text("address", invitation.address ?? "No address", { ...words, y }, { size: 17, colour, centred });
    for (const [index, action] of actions.entries()) drawAction(sheet, column(foot, index, 2), action);
    return size;
  }

  overhear(event: InputEvent): boolean {
    if (event.type === "down" && this.isOnTheme(event)) this.dispose();
    if (event.type !== "key" || !event.down || MODIFIER_KEY.test(event.key)) return false;
    const [main, other] = this.content().actions;
    const action = { KEY_ENTER: main, KEY_KPENTER: main, KEY_ESC: other }[event.key];
    if (action) action.press();
    else this.dispose();
    return action !== undefined;
  }

  dispose(): void {
    this.owner.dispose();
  }

  /** A brush against the wallpaper, or the touch that closes a notice, leaves the card where it is. */
  private isOnTheme(point: Point): boolean {
    const control = this.host.scene.controlAt(point);
    return control !== undefined && control.name !== "notice";
  }
}
