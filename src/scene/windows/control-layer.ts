import { clamp, rectOf, type Size } from "../../base/geometry.ts";
import type { Releasable } from "../../base/owner.ts";
import type { Colour } from "../../graphics/colour.ts";
import { DEFAULT_FONT } from "../../graphics/text/font.ts";
import { scaleTextStyle, type TextStyle } from "../../graphics/text/text-style.ts";
import { SceneNode } from "../node.ts";
import { TextLayer } from "../text-layer.ts";
import { Canvas, CHARACTER_PIXELS, PLAIN_TEXT } from "./canvas.ts";
import { CanvasLayer } from "./canvas-layer.ts";
import { CONTROL_KINDS, CONTROL_RADIUS, type ControlKind, type ControlName } from "./control-kinds.ts";
import { Layer, type LayerHome, type LayerOptions } from "./layer.ts";
import { checked } from "./setting.ts";

const ACCENT = 0xff2272c8;
const FONT = { ...DEFAULT_FONT, size: 16 };
const DISABLED_OPACITY = 0.4;

/** Without a size, it takes the size of its text. */
export interface ControlOptions extends LayerOptions {
  readonly text?: string;
  readonly style?: Partial<TextStyle>;
  readonly accent?: Colour;
  readonly enabled?: boolean;
  readonly checked?: boolean;
  /** Of a progress bar, from 0 to 1. */
  readonly value?: number;
  /** Of a window's radio buttons that have the same group, one is checked. */
  readonly group?: string;
}

/** A button, check box, radio button, label or progress bar. */
export class ControlLayer extends Layer {
  readonly group: string;
  private readonly traits: ControlKind;
  private readonly style: TextStyle;
  private readonly accent: Colour;
  private readonly look: SceneNode;
  private readonly ground: CanvasLayer;
  private readonly caption: TextLayer;
  /** The sides that follow its text. */
  private readonly fitted: Readonly<Record<keyof Size, boolean>>;
  private ticked = false;
  private level = 0;
  /** For the sprite of its text. */
  private holding: Releasable | undefined;

  constructor(
    home: LayerHome,
    readonly kind: ControlName,
    options: ControlOptions,
    private readonly siblings: () => readonly Layer[],
  ) {
    const traits: ControlKind = CONTROL_KINDS[kind];
    super(home, traits.click ? "button" : "layer");
    const { setting } = home;
    this.traits = traits;
    this.name = options.text || kind;
    this.shaped = false;
    this.clickThrough = !traits.click;
    this.group = options.group ?? "";
    this.accent = options.accent ?? ACCENT;
    this.fitted = { width: options.width === undefined, height: options.height === undefined };
    this.style = { ...PLAIN_TEXT, font: FONT, alignX: traits.alignX, alignY: 0.5, ...options.style };
    this.look = this.face.add(new SceneNode("layer", kind, rectOf(this.node)));
    this.ground = this.look.add(new CanvasLayer(setting));
    const style = scaleTextStyle(this.style, setting.scale);
    this.caption = this.look.add(new TextLayer("text", rectOf(this.node), style, setting.typesetter));
    this.caption.text = options.text ?? "";
    this.owner.onDispose(() => this.holding?.dispose());
  }

  get text(): string {
    return this.caption.text;
  }

  set text(value: string) {
    this.home.setting.meter.work(value.length * CHARACTER_PIXELS);
    this.caption.text = value;
    if (!this.fitted.width && !this.fitted.height) return;
    const { width, height } = this.sizeFor(this);
    this.resize(width, height);
  }

  get enabled(): boolean {
    return this.look.opacity === 1;
  }

  set enabled(value: boolean) {
    this.look.opacity = value ? 1 : DISABLED_OPACITY;
    this.restyle();
  }

  get checked(): boolean {
    return this.ticked;
  }

  set checked(value: boolean) {
    if (value === this.ticked) return;
    this.ticked = value;
    this.restyle();
    if (!value || this.kind !== "radio") return;
    for (const other of this.siblings()) {
      const isRival = other instanceof ControlLayer && other.kind === "radio" && other.group === this.group;
      if (isRival && other !== this) other.checked = false;
    }
  }

  get value(): number {
    return this.level;
  }

  set value(value: number) {
    this.level = clamp(checked(value, "value"), 0, 1);
    this.restyle();
  }

  override begin(options: ControlOptions): void {
    super.begin({ ...options, ...this.sizeFor(options) });
    this.enabled = options.enabled ?? true;
    this.checked = options.checked ?? false;
    this.value = options.value ?? 0;
  }

  protected override get cornerRadius(): number {
    return CONTROL_RADIUS;
  }

  protected override get takesFocus(): boolean {
    return this.traits.click ? this.enabled : super.takesFocus;
  }

  protected override resized({ width, height }: Size): void {
    const { scale, meter } = this.home.setting;
    // A button that is too narrow gives up its margins before its text.
    const [left = 0, right = 0] =
      this.traits.alignX === 0 ? this.traits.margins.map((side) => Math.floor(side * scale)) : [];
    this.holding?.dispose();
    this.holding = meter.hold(width * height);
    this.look.resize(width, height);
    this.ground.resize(width, height);
    this.caption.moveTo(left, 0);
    this.caption.resize(Math.max(1, width - left - right), height);
    this.restyle();
  }

  protected override restyle(): void {
    const { width, height, accent, checked, value, enabled } = this;
    const moods = { pressed: enabled && this.pressed, hovered: enabled && this.hovered };
    const canvas = new Canvas(this.ground, this.home.setting);
    canvas.clear();
    this.traits.draw(canvas, { width, height, accent, checked, value, ink: this.style.colour, ...moods });
  }

  protected override activate(): boolean {
    if (!this.enabled) return false;
    const { click } = this.traits;
    const wanted = click === "toggle" ? !this.checked : click === "choose" || this.checked;
    if (wanted === this.checked) return true;
    this.checked = wanted;
    this.emit("change", { value: wanted });
    return true;
  }

  private sizeFor({ width = 0, height = 0 }: Partial<Size>): Size {
    const { typesetter, scale } = this.home.setting;
    const [left, right] = this.traits.margins;
    const room = this.fitted.width ? {} : { width: Math.max(1, (width - left - right) * scale) };
    const set = typesetter.layOut(this.text, this.caption.style, room);
    return {
      width: this.fitted.width ? (set.width + 1) / scale + left + right : width,
      height: this.fitted.height ? Math.max(this.traits.height, this.text ? set.height / scale : 0) : height,
    };
  }
}
