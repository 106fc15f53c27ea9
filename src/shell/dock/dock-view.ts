import type { SceneNode } from "../../scene/node.ts";
import type { Scene } from "../../scene/scene.ts";
import type { Workshop } from "../../skin/workshop.ts";
import type { Dock, DockButton } from "../../theme/dock.ts";
import type { Style } from "../../theme/style.ts";
import type { CommandLine } from "../../theme/theme.ts";
import { lanesOfFolder, placeDock, placeFolder, runOfFolder } from "./layout.ts";
import { type DockLook, lookOf } from "./look.ts";
import { Slide } from "./slide.ts";
import { buildStrip, type StripPlan } from "./strip.ts";
import type { Tile } from "./tile.ts";

export interface DockSurroundings {
  readonly scene: Scene;
  readonly workshop: Workshop;
  readonly styles: ReadonlyMap<string, Style>;
  /** Whether a command goes to the desk that is showing. */
  readonly leadsHere: (command: CommandLine) => boolean;
}

interface Folder {
  readonly button: DockButton;
  readonly slide: Slide;
  /** The folders that hold it, outermost first. */
  readonly within: readonly DockButton[];
}

/** A dock with all its folders. Those that are open form one chain from the dock outward. */
export class DockView {
  /** Each folder's comes after its parent's. */
  readonly windows: SceneNode[] = [];
  private readonly tiles = new Map<DockButton, Tile>();
  private readonly folders = new Map<DockButton, Folder>();
  private open: readonly DockButton[] = [];

  private constructor(
    private readonly look: DockLook,
    private readonly surroundings: DockSurroundings,
  ) {}

  static async build(dock: Dock, surroundings: DockSurroundings): Promise<DockView> {
    const { screen, artwork } = surroundings.workshop;
    const view = new DockView(await lookOf(dock, surroundings.styles, artwork), surroundings);
    const run = { horizontal: dock.horizontal, reversed: false };
    await view.addStrip(
      {
        ...dock,
        run,
        lanes: () => dock.lanes,
        place: (size) => placeDock(dock, size, screen, artwork.scale),
      },
      [],
    );
    view.highlight();
    return view;
  }

  get name(): string {
    return this.look.dock.name;
  }

  get folderLabels(): string[] {
    return [...this.folders.keys()].map(({ label }) => label);
  }

  /** Opens the folder with this label, and those that hold it. Returns whether there is one. */
  openFolder(label: string): boolean {
    const folder = [...this.folders.values()].find(
      ({ button }) => button.label.toLowerCase() === label.toLowerCase(),
    );
    if (folder) this.showOnly([...folder.within, folder.button]);
    return folder !== undefined;
  }

  get hasOpenFolder(): boolean {
    return this.open.length > 0;
  }

  closeFolders(): void {
    this.showOnly([]);
  }

  /** Returns the button of the folder that it closed. */
  closeInnermostFolder(): SceneNode | undefined {
    const innermost = this.open.at(-1);
    this.showOnly(this.open.slice(0, -1));
    return innermost && this.tiles.get(innermost);
  }

  /** Marks open folders, and the buttons on the way to the current desk. */
  highlight(): void {
    const leadsHere = ({ command, folder = [] }: DockButton): boolean =>
      (command !== undefined && this.surroundings.leadsHere(command)) || folder.some(leadsHere);
    for (const [button, tile] of this.tiles) {
      if (this.open.includes(button)) tile.setMark("open");
      else tile.setMark(leadsHere(button) ? "current" : undefined);
    }
  }

  private showOnly(chain: readonly DockButton[]): void {
    const before = this.open;
    if (before.length === 0 && chain.length === 0) return;
    this.open = chain;
    for (const button of new Set([...before, ...chain])) {
      const wanted = chain.includes(button);
      if (wanted !== before.includes(button)) this.folders.get(button)?.slide.to(wanted ? 1 : 0);
    }
    this.highlight();
  }

  /** `path` holds the folders that lead to this strip; it is empty for the dock itself. */
  private async addStrip(plan: StripPlan, path: readonly DockButton[]): Promise<void> {
    const { workshop, scene } = this.surroundings;
    const { window, tray, tiles } = await buildStrip(plan, this.look, workshop);
    this.windows.push(window);
    for (const [button, tile] of tiles) {
      this.tiles.set(button, tile);
      this.wire(button, tile, path);
      if (!button.folder?.length) continue;
      const from = tile.screenBounds;
      const run = runOfFolder(from, plan.run, workshop.screen);
      const lanes: StripPlan["lanes"] = (sizes) =>
        lanesOfFolder(sizes, run, window, this.look.spacing, workshop.screen);
      const place: StripPlan["place"] = (size) =>
        placeFolder(size, run, from, window, this.look.spacing, workshop.screen);
      await this.addStrip({ name: button.label, buttons: button.folder, run, lanes, place }, [
        ...path,
        button,
      ]);
    }
    // Only now may the tray move: the folders within were placed by where their buttons stand when open.
    const button = path.at(-1);
    if (!button) return;
    const slide = workshop.owner.own(new Slide(window, tray, plan.run, this.look.dock, scene.animations));
    this.folders.set(button, { button, slide, within: path.slice(0, -1) });
  }

  private wire(button: DockButton, tile: Tile, path: readonly DockButton[]): void {
    const run = button.command && this.surroundings.workshop.prepare(button.command);
    if (button.transient) return;
    const activate = (): void => {
      if (button.folder) {
        this.showOnly(this.open.includes(button) ? path : [...path, button]);
      } else {
        this.closeFolders();
        run?.();
      }
    };
    tile.control = {
      cornerRadius: tile.cornerRadius,
      setPressed: (pressed) => tile.setPressed(pressed),
      activate,
    };
  }
}
