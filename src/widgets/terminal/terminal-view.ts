import { type Rect, rectOf, type Size } from "../../base/geometry.ts";
import type { ContactEvent, KeyEvent } from "../../base/input-events.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { withAlpha } from "../../graphics/colour.ts";
import { FillLayer } from "../../scene/layers.ts";
import { SceneNode, type TreeNode } from "../../scene/node.ts";
import type { Typist } from "../../scene/seat.ts";
import type { Workshop } from "../../skin/workshop.ts";
import { type BackdropParts, buildBackdrop, veilFor } from "./backdrop.ts";
import { TerminalContacts } from "./contacts.ts";
import { Glyphs } from "./glyphs.ts";
import { GridLayer } from "./grid-layer.ts";
import type { TerminalHost } from "./host.ts";
import { TerminalKeyboard } from "./keyboard.ts";
import type { Plan } from "./layout.ts";
import { Palette } from "./palette.ts";
import { Scrollbar } from "./scrollbar.ts";
import type { TerminalSession } from "./session.ts";

const FLASH_MILLISECONDS = 120;
/** More than three flashes a second can bring on a seizure. */
const BELL_PAUSE_MILLISECONDS = 500;
const FLASH_ALPHA = 0x60;

export interface ViewParts extends Omit<BackdropParts, "ground" | "scale"> {
  readonly session: TerminalSession;
  readonly host: TerminalHost;
  readonly plan: Plan;
  readonly workshop: Workshop;
  /** Whoever opened it needs no PIN. */
  readonly isUnlocked: boolean;
  /** `eager` takes the keyboard without being touched, and `never` leaves even touches to what holds it. */
  readonly input: "eager" | "touched" | "never";
  /** For another font. Returns the size that it gets; if that is a new one, another view is on its way. */
  askForSize(size: Size): Size;
  alert(): void;
}

/** A session on screen, at one size. It reads the session once a frame, and only while it shows. */
export class TerminalView extends SceneNode implements Typist {
  readonly isEager: boolean;
  private readonly owner = new Owner();
  private readonly palette: Palette;
  private readonly keyboard: TerminalKeyboard;
  private readonly veil: FillLayer;
  /** These are made afresh for another font. */
  private laid: {
    readonly grid: GridLayer;
    readonly scrollbar?: Scrollbar;
    readonly contacts: TerminalContacts;
  };
  /** The columns and rows that it has room for. */
  private cells: Size = { width: 0, height: 0 };
  private pending: Releasable | undefined;
  private flash: Releasable | undefined;
  private nextBell = Number.NEGATIVE_INFINITY;
  private hasFocus = false;

  constructor(
    name: string,
    size: Size,
    private readonly parts: ViewParts,
  ) {
    super("terminal", name, rectOf(size));
    const { session, settings, host, scene, workshop, input } = parts;
    const { emulator } = session;
    const palette = new Palette(settings, emulator);
    this.palette = palette;
    this.isEager = input === "eager" && !settings.readOnly;
    this.keyboard = this.owner.own(
      new TerminalKeyboard(session, settings, host, (steps) => this.changeFont(steps)),
    );
    this.add(buildBackdrop(size, { ...parts, ground: palette.usualGround, scale: workshop.artwork.scale }));
    this.veil = this.add(new FillLayer("veil", rectOf(size), 0));
    this.laid = this.layOut();
    this.owner.own(emulator.changed.listen((rows) => this.follow(rows)));
    this.owner.own(emulator.terminal.onBell(() => this.ring()));
    this.whileShowing(() => session.showIn(() => this.fit()));
    this.whileShowing(() => {
      this.refresh();
      return { dispose: (): void => this.laid.contacts.dispose() };
    });
    if (input === "never") return;
    this.control = { cornerRadius: 0, setPressed: (): void => undefined, activate: (): void => undefined };
    scene.seat.offer(this, this);
  }

  setFocused(hasFocus: boolean): void {
    const { session } = this.parts;
    if (this.owner.disposed) return;
    this.hasFocus = hasFocus;
    if (!hasFocus) this.keyboard.dispose();
    if (session.emulator.terminal.modes.sendFocusMode) session.send(hasFocus ? "\x1b[I" : "\x1b[O");
    this.schedule();
  }

  key(event: KeyEvent): boolean {
    return this.keyboard.key(event);
  }

  contact(event: ContactEvent): boolean {
    return this.laid.contacts.contact(event);
  }

  caretLine(): Rect {
    const { rows, buffer } = this.parts.session.emulator.terminal;
    const bounds = this.laid.grid.screenBounds;
    const height = Math.floor(bounds.height / rows);
    return { ...bounds, y: bounds.y + buffer.active.cursorY * height, height };
  }

  override dispose(): void {
    this.owner.dispose();
    this.pending?.dispose();
    this.flash?.dispose();
    super.dispose();
  }

  protected override details(): Pick<TreeNode, "text"> {
    const { emulator } = this.parts.session;
    const { buffer, rows } = emulator.terminal;
    return { text: emulator.linesFrom(buffer.active.viewportY, rows).join("\n") };
  }

  private layOut(): TerminalView["laid"] {
    const { session, settings, plan, workshop, picture, style } = this.parts;
    const { fonts, grid: cells, corner, scrollbar: bar } = plan.layOut(this, session.fontSteps);
    const { typesetter, artwork, clock, animations } = workshop;
    const [{ cell }, { scale }] = [fonts, artwork];
    this.cells = cells;
    if (this.showing || session.isNew) this.fit();
    const textFunction = picture || style || settings.transparent ? settings.textType : undefined;
    const look = { cell, palette: this.palette, glyphs: new Glyphs(fonts, typesetter), textFunction };
    const grid = this.add(new GridLayer(session, look, corner, cells), 1);
    const scrollbar = bar && this.add(new Scrollbar(bar, settings, scale), 1);
    const contacts = new TerminalContacts({ ...this.parts, grid, scrollbar, cell, scale, clock, animations });
    return { grid, ...(scrollbar && { scrollbar }), contacts };
  }

  private fit(): void {
    const { session, settings, isUnlocked } = this.parts;
    session.emulator.colourOf = (number) => this.palette.colour(number);
    session.fit(this.cells.width, this.cells.height, settings, isUnlocked);
  }

  private changeFont(steps: number): void {
    const { session, plan, askForSize } = this.parts;
    const { cols: width, rows: height } = session.emulator.terminal;
    const before = session.fontSteps;
    session.fontSteps = plan.fonts.limit(before + steps);
    if (session.fontSteps === before) return;
    const room = askForSize(plan.sizeFor({ width, height }, session.fontSteps));
    if (room.width !== this.width || room.height !== this.height) return;
    for (const part of Object.values(this.laid)) part.dispose();
    this.laid = this.layOut();
    this.schedule();
  }

  private follow(rows: readonly [number, number]): void {
    this.laid.grid.markStale(rows);
    this.schedule();
  }

  private schedule(): void {
    if (this.showing) this.pending ??= this.parts.workshop.animations.everyFrame(() => this.refresh());
  }

  private refresh(): void {
    const { session, settings, input } = this.parts;
    const { rows, buffer } = session.emulator.terminal;
    this.pending?.dispose();
    this.pending = undefined;
    this.laid.grid.refresh(this.hasFocus);
    if (this.hasFocus) this.parts.scene.seat.caretMoved.emit();
    this.laid.scrollbar?.show({ top: buffer.active.viewportY, rows, saved: buffer.active.baseY });
    const fade = veilFor(this.hasFocus || input === "never" ? 100 : (settings.fading ?? 100));
    this.veil.colour = this.flash ? withAlpha(this.palette.text, FLASH_ALPHA) : fade;
  }

  private ring(): void {
    const { settings, host, workshop, alert } = this.parts;
    const { clock } = workshop;
    if (clock.now() < this.nextBell) return;
    this.nextBell = clock.now() + BELL_PAUSE_MILLISECONDS;
    if (settings.mapAlert) alert();
    if (!settings.visualBell) {
      host.soundBuzzer();
      return;
    }
    this.flash = clock.after(FLASH_MILLISECONDS, () => {
      this.flash = undefined;
      this.schedule();
    });
    this.schedule();
  }
}
