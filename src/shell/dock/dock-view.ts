import { centreOf, contains, type Rect, rectOf } from "../../base/geometry.ts";
import type { MouseButton } from "../../base/input-events.ts";
import { Owner } from "../../base/owner.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { Signal } from "../../base/signal.ts";
import type { Translator } from "../../commands/translator.ts";
import type { SceneNode } from "../../scene/node.ts";
import { type Dock, type DockButton, NOTHING } from "../../theme/dock.ts";
import type { Surroundings } from "../surroundings.ts";
import { choicesOf } from "./choices.ts";
import { Contents } from "./contents.ts";
import { along, lanesOfFolder, nearestCorner, type Opening, placeDock, placeFolder } from "./layout.ts";
import { type DockLook, lookOf } from "./look.ts";
import { Strip } from "./strip.ts";
import type { Tile } from "./tile.ts";

/** A button, with where it stands in its dock. */
export interface Berth {
  readonly view: DockView;
  readonly tile: Tile;
  readonly strip: Strip;
  /** The button of the folder that holds it. */
  readonly holder: Berth | undefined;
  folder?: Strip;
}

/** The buttons whose folders must be open to show this one's, outermost first and itself last. */
function chainTo(berth: Berth | undefined): Berth[] {
  return berth ? [...chainTo(berth.holder), berth] : [];
}

function hintOf(
  { button, choices }: Contents,
  { hintParts }: Dock,
  translator: Translator,
): string | undefined {
  const command = choices.commands.left?.text ?? "";
  const title = /^\S+\s+"([^"]{2,})"/.exec(command)?.[1] ?? "";
  const lines = { Name: button.label, GenericName: title, Comment: title, Exec: command };
  const shown = hintParts.map((part) => lines[part]).filter((line) => !NOTHING.test(line));
  return [...new Set(shown.map((line) => translator.label(line)))].join("\n") || undefined;
}

/** A dock with all its folders. Those that are open form one chain from the dock outward. */
export class DockView {
  /** It has started, stopped, withdrawn or returned. */
  readonly changed = new Signal();
  readonly berths: Berth[] = [];
  running = false;
  withdrawn = false;
  /** Each folder's comes after its parent's. */
  private readonly strips: Strip[];
  private open: readonly Berth[] = [];
  private applets: Owner | undefined;

  private constructor(
    private readonly main: Strip,
    readonly look: DockLook,
    private readonly around: Surroundings,
  ) {
    this.strips = [main];
    around.workshop.owner.onDispose(() => this.applets?.dispose());
  }

  /** With its applets at work, so that they are in the first frame. */
  static async build(dock: Dock, around: Surroundings): Promise<DockView> {
    const { workshop } = around;
    const look = await lookOf(dock, around.theme.styles, workshop);
    const buttons = await loadButtons(dock.buttons, look, around);
    const main = await Strip.build({ ...dock, buttons, isFolder: false }, look, workshop);
    main.putAt(placeDock(dock, main.extent, workshop.screen, workshop.artwork.scale), false);
    const view = new DockView(main, look, around);
    await view.addButtons(main, undefined);
    await view.startApplets();
    return view;
  }

  get name(): string {
    return this.look.dock.name;
  }

  /** Once any slide has ended, and without its folders. */
  get covered(): Rect {
    return (this.withdrawn && this.main.withdrawal?.corner) || this.main.frame;
  }

  get hasOpenFolder(): boolean {
    return this.open.length > 0;
  }

  stripOf(node: SceneNode | undefined): Strip | undefined {
    return this.strips.find((strip) => node?.isWithin(strip));
  }

  async start(): Promise<void> {
    if (this.running) return;
    this.running = true;
    for (const strip of this.strips) this.around.scene.open(strip, "top");
    this.changed.emit();
    if (!this.applets) await this.startApplets();
  }

  stop(): void {
    this.applets?.dispose();
    this.applets = undefined;
    if (!this.running) return;
    this.running = false;
    this.withdrawn = false;
    this.showOnly([]);
    for (const strip of this.strips) {
      strip.slideTo(strip === this.main ? 1 : 0, true);
      strip.remove();
    }
    this.changed.emit();
  }

  /** Opens a button's folder, and those that hold it. */
  openFolder(berth: Berth): void {
    this.setWithdrawn(false);
    this.showOnly(chainTo(berth));
  }

  /** All of them, or those that come out of one strip. */
  closeFolders(strip: Strip = this.main): void {
    this.showOnly(chainTo(this.open.find(({ folder }) => folder === strip)));
  }

  /** Returns the button of the folder that it closed. */
  closeInnermostFolder(): SceneNode | undefined {
    const innermost = this.open.at(-1);
    this.showOnly(this.open.slice(0, -1));
    return innermost?.tile;
  }

  /** Whether a visitor may withdraw the dock from this button, or bring it back. */
  withdrawsFrom({ tile, strip }: Berth): boolean {
    const { withdrawsFrom } = this.look.dock;
    const isEnd = tile === strip.tiles[0] || tile === strip.tiles.at(-1);
    return (
      strip === this.main &&
      (this.withdrawn || withdrawsFrom === "any" || (withdrawsFrom === "ends" && isEnd))
    );
  }

  /** Returns the button that stays in view. */
  setWithdrawn(withdrawn: boolean, pressed?: Tile): Tile | undefined {
    const { main, look } = this;
    const tile =
      (look.dock.keepsPressedButton && pressed) || main.tiles.find(({ control }) => control) || main.tiles[0];
    if (withdrawn !== this.withdrawn && tile) {
      const corner = nearestCorner(look.dock, main.frame, tile, this.around.workshop.screen);
      if (withdrawn) main.withdrawal = { tile, corner };
      this.withdrawn = withdrawn;
      this.closeFolders();
      main.slideTo(withdrawn ? 0 : 1);
      this.changed.emit();
    }
    return main.withdrawal?.tile;
  }

  /** Does what a mouse button does on a button. */
  press(berth: Berth, mouseButton: MouseButton): void {
    const command = berth.tile.contents.choices.commands[mouseButton];
    if (this.withdrawn) {
      this.setWithdrawn(false);
    } else if (mouseButton === "left" && berth.tile.contents.button.folder) {
      this.showOnly(chainTo(this.open.includes(berth) ? berth.holder : berth));
    } else {
      this.closeFolders();
      const point = centreOf(berth.tile.screenBounds);
      if (command) void this.around.commands.run(command, { byHand: true, point });
    }
  }

  /** Marks open folders, and the buttons on the way to the current desk. */
  highlight(): void {
    const leadsHere = ({ tile }: Berth): boolean => {
      const command = tile.contents.choices.commands.left;
      return command !== undefined && this.around.commands.leadsToCurrentDesk(command);
    };
    const current = new Set(this.berths.filter(leadsHere).flatMap(chainTo));
    for (const berth of this.berths) {
      if (this.open.includes(berth)) berth.tile.change({ mark: "open" });
      else berth.tile.change({ mark: current.has(berth) ? "current" : undefined });
    }
  }

  private showOnly(chain: readonly Berth[]): void {
    const before = this.open;
    if (before.length === chain.length && before.at(-1) === chain.at(-1)) return;
    this.open = chain;
    for (const { folder } of before.filter((berth) => !chain.includes(berth))) folder?.slideTo(0);
    for (const berth of chain.filter((each) => !before.includes(each))) {
      const { strip, tile } = berth;
      if (!contains(strip.frame, centreOf(strip.placeOf(tile)))) strip.reveal(tile);
      this.placeFolder(berth);
      berth.folder?.slideTo(1);
    }
    this.highlight();
  }

  private openingOf({ tile, strip }: Berth): Opening {
    const { dock, spacing } = this.look;
    const { artwork, screen } = this.around.workshop;
    const horizontal = !strip.course.horizontal;
    const shift = artwork.pixels(dock.sidewaysFolderOffset);
    return {
      button: strip.placeOf(tile),
      parent: strip.frame,
      horizontal,
      gap: dock.folderOffset === undefined ? spacing : artwork.pixels(dock.folderOffset),
      shift: (horizontal ? dock.y : dock.x).fromFarEdge ? -shift : shift,
      screen,
    };
  }

  /** Afresh each time, since its button may have scrolled. */
  private placeFolder(berth: Berth): void {
    if (!berth.folder) return;
    const { frame, reversed } = placeFolder(berth.folder.extent, this.openingOf(berth));
    berth.folder.putAt(frame, reversed);
  }

  private async addButtons(strip: Strip, holder: Berth | undefined): Promise<void> {
    const { look, around } = this;
    this.warnOfHidden(strip);
    for (const tile of strip.tiles) {
      const berth: Berth = { view: this, tile, strip, holder };
      const { folder, transient } = tile.contents.button;
      this.berths.push(berth);
      if (!transient) this.wire(berth);
      if (!folder?.length) continue;
      const buttons = await loadButtons(folder, look, around);
      const opening = this.openingOf(berth);
      const sizes = buttons.map(({ wantedSize }) => wantedSize);
      const lanes = lanesOfFolder(sizes, opening, look.spacing);
      const plan = { name: tile.name, buttons, horizontal: opening.horizontal, lanes, isFolder: true };
      berth.folder = await Strip.build(plan, look, around.workshop);
      this.strips.push(berth.folder);
      this.placeFolder(berth);
      await this.addButtons(berth.folder, berth);
    }
  }

  /** A strip scrolls only along its length. */
  private warnOfHidden(strip: Strip): void {
    const { screen, warn } = this.around.workshop;
    const { horizontal } = strip.course;
    const hidden = strip.tiles.find((tile) => {
      const { y } = centreOf(along(horizontal, strip.placeOf(tile)));
      return y < 0 || y >= along(horizontal, rectOf(screen)).height;
    });
    if (!hidden) return;
    const { at, label } = hidden.contents.button;
    warn(at, `${quoted(label)} is off the screen; use fewer rows or columns, smaller buttons or a folder`);
  }

  private wire(berth: Berth): void {
    const { tile } = berth;
    const { balloon, dock } = this.look;
    const { translator } = this.around.workshop;
    tile.control = {
      cornerRadius: tile.cornerRadius,
      setPressed: (pressed) => tile.change({ pressed }),
      setHovered: (hovered) => tile.change({ hovered }),
      activate: () => this.press(berth, "left"),
      get hint(): string | undefined {
        return balloon && hintOf(tile.contents, dock, translator);
      },
      hintStyle: balloon,
    };
  }

  private async startApplets(): Promise<void> {
    const owner = new Owner();
    this.applets = owner;
    for (const [index, { contents }] of this.berths.map(({ tile }) => tile).entries()) {
      const { swallowed, commands } = contents.choices;
      if (!swallowed || owner.disposed) continue;
      try {
        const { x, y, width, height } = contents.appletBox;
        const isPassive = commands.left !== undefined || contents.button.folder !== undefined;
        const lodging = { kind: "button", key: `${this.name} ${index}`, isPassive } as const;
        const { node } = owner.own(
          await this.around.applets.start(swallowed.applet, { width, height }, lodging),
        );
        node.moveTo(x + node.x, y + node.y);
        if (!owner.disposed) contents.addApplet(node);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.around.workshop.warn(swallowed.at, `${swallowed.applet.name}: ${error.message}`);
      }
    }
  }
}

async function loadButtons(
  buttons: readonly DockButton[],
  look: DockLook,
  around: Surroundings,
): Promise<Contents[]> {
  const loaded: Contents[] = [];
  for (const [index, button] of buttons.entries()) {
    const styles = index % 2 === 0 ? look.odd : look.even;
    loaded.push(await Contents.load(button, choicesOf(button, around), styles, look, around.workshop));
  }
  return loaded;
}
