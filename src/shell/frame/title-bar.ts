import type { Point, Rect, Size } from "../../base/geometry.ts";
import { consume } from "../../base/owner.ts";
import { Image } from "../../graphics/image.ts";
import type { Piece } from "../../theme/frame-look.ts";
import { filled } from "./aligned.ts";
import { Bar } from "./bar.ts";
import { drawGlyphButton } from "./glyphs.ts";
import type { ButtonFace, Materials } from "./kit.ts";
import type { Ornament } from "./ornament.ts";
import type { TitleLayout } from "./title-layout.ts";

/** In design pixels. A touch that is this near the middle of a small button counts as on it. */
const FINGER_REACH = 18;
/** For a button that has no second picture: about two thirds as bright. */
const PRESSED_TINT = 0x7f585858;

export class TitleBar extends Bar {
  private readonly pictures = new Map<Piece, Ornament>();
  private readonly buttons = new Map<number, Ornament>();
  private readonly label: Ornament;
  private textWidth = 0;
  private pressed: number | undefined;

  constructor(
    materials: Materials,
    private readonly layout: TitleLayout,
  ) {
    super("Title", materials);
    for (const piece of layout.pieces) {
      const picture = materials.pictures[piece];
      if (!picture) continue;
      const draw = (size: Size): Image => this.recoloured(filled(picture, size, layout.alignOf(piece)));
      this.pictures.set(piece, this.ornament("layer", `${piece} picture`, draw));
    }
    this.label = this.ornament("text", "title", (size) => this.drawLabel(size));
    for (const face of materials.faces) {
      const draw = (): Image => this.recoloured(this.drawButton(face));
      this.buttons.set(face.number, this.ornament("button", `title button ${face.number}`, draw));
    }
    this.redraw();
  }

  /** The length that shows all of it. */
  get fullLength(): number {
    return this.layout.widthFor(this.textWidth);
  }

  /** It must be laid again afterwards. */
  setText(text: string): void {
    const { dresses, workshop } = this.materials;
    const widths = Object.values(dresses).map((dress) => workshop.typesetter.layOut(text, dress.text).width);
    this.textWidth = Math.max(...widths);
    this.label.text = text;
    this.label.redraw();
  }

  press(number: number | undefined): void {
    if (number === this.pressed) return;
    for (const changed of [this.pressed, number]) this.buttons.get(changed ?? -1)?.redraw();
    this.pressed = number;
  }

  boundsOfButton(number: number): Rect | undefined {
    return this.buttons.get(number)?.screenBounds;
  }

  /** The button at a point of the screen that lies on the bar, or else the nearest that a finger would reach. */
  buttonNear(point: Point): number | undefined {
    const { decor, workshop } = this.materials;
    const [along, length] = decor.vertical ? (["y", "height"] as const) : (["x", "width"] as const);
    const reach = workshop.artwork.pixels(FINGER_REACH);
    const near = [...this.buttons].flatMap(([number, { screenBounds: bounds }]) => {
      const half = bounds[length] / 2;
      const distance = Math.abs(point[along] + 0.5 - bounds[along] - half);
      return distance <= Math.max(half, reach) ? [{ number, gap: distance - half }] : [];
    });
    return near.sort((a, b) => a.gap - b.gap)[0]?.number;
  }

  protected arrange({ width }: Size): void {
    const { label, pictures, buttons } = this.layout.placesIn(width, this.textWidth);
    this.putUpright(this.label, label);
    for (const [piece, layer] of this.pictures) this.putUpright(layer, pictures.get(piece) ?? layer);
    for (const [number, layer] of this.buttons) this.putUpright(layer, buttons.get(number) ?? layer);
  }

  protected redraw(): void {
    for (const layer of [...this.pictures.values(), this.label, ...this.buttons.values()]) {
      layer.mode = this.materials.frame.modes[this.state] ?? "over";
      layer.redraw();
    }
  }

  private drawLabel(size: Size): Image {
    const { dresses, look, workshop } = this.materials;
    const style = dresses[this.state].text;
    const text = workshop.typesetter.draw(this.label.text ?? "", style, size);
    const colours = look.titleBar.textGradient;
    if (!colours || this.state !== "focused") return text;
    const share = Math.min(1, this.textWidth / size.width);
    const start = (1 - share) * (typeof style.alignX === "number" ? style.alignX : 0);
    const [from, to] = colours;
    const stops = [
      { offset: 0, colour: from },
      { offset: start, colour: from },
      { offset: Math.min(1, start + share), colour: to },
      { offset: 1, colour: to },
    ];
    return consume(text, () =>
      consume(Image.gradient(size, { direction: "right", stops }), (ink) => ink.mask(text)),
    );
  }

  private drawButton(face: ButtonFace): Image {
    const isPressed = face.number === this.pressed;
    if ("glyph" in face) {
      const { colour } = this.materials.dresses[this.state].text;
      return drawGlyphButton(face.glyph, face, face.reach, colour, isPressed);
    }
    if (!isPressed) return face.image.clone();
    return face.pressed?.clone() ?? face.image.tint(PRESSED_TINT);
  }

  /** Takes over the image. */
  private recoloured(image: Image): Image {
    const { hues, saturations } = this.materials.frame;
    const [hue, saturation] = [hues[this.state], saturations[this.state]];
    return hue || saturation ? consume(image, () => image.adjustHsv({ hue, saturation })) : image;
  }
}
