import type { Size } from "../../base/geometry.ts";
import type { Releasable } from "../../base/owner.ts";
import type { Colour } from "../../graphics/colour.ts";
import { SceneNode } from "../../scene/node.ts";
import type { Glyph } from "./glyphs.ts";
import { Overlay, type PromptHost } from "./overlay.ts";
import { BADGE_SIDE, COLOURS, PADDING, type Sheet } from "./sheet.ts";

export type Mood = "busy" | "good" | "plain" | "bad";

export interface Status {
  readonly mood: Mood;
  readonly title: string;
  readonly text: string;
  /** What to do about it. */
  readonly remedy?: string | undefined;
  readonly footer?: string | undefined;
}

const MOODS: Readonly<Record<Mood, readonly [Glyph, Colour]>> = {
  busy: ["arrow", COLOURS.accent],
  good: ["tick", COLOURS.good],
  plain: ["stick", COLOURS.accent],
  bad: ["alert", COLOURS.bad],
};
const [WIDTH, GAP, BAR_HEIGHT] = [480, 5, 8];
/** The height is that of a card with every line full. */
const LEAST: Size = { width: 300, height: 296 };

/** Tells how something is going, over a theme that goes on working. A touch closes it, unless it is busy. */
export class StatusCard implements Releasable {
  private readonly overlay: Overlay;
  private share = 0;
  private bar: { readonly window: SceneNode; readonly width: number } | undefined;

  constructor(
    host: PromptHost,
    private readonly status: Status,
  ) {
    this.overlay = new Overlay(host, {
      name: "status",
      asks: false,
      least: () => LEAST,
      draw: (sheet, room) => this.draw(sheet, Math.min(WIDTH, room.width)),
      touch: () => status.mood !== "busy" && this.dispose(),
    });
  }

  /** From 0 to 1. */
  set progress(share: number) {
    this.share = share;
    this.bar?.window.resize(Math.round(this.bar.width * share), this.bar.window.height);
  }

  dispose(): void {
    this.overlay.dispose();
  }

  private draw(sheet: Sheet, width: number): Size {
    const { mood, title, text, remedy, footer } = this.status;
    const [glyph, colour] = MOODS[mood];
    sheet.badge(glyph, { x: PADDING, y: PADDING }, colour);
    const x = PADDING + BADGE_SIDE + 16;
    const column = { x, width: width - x - PADDING };
    let y = sheet.text("title", title, { ...column, y: PADDING - 2 }, { size: 19, bold: true });
    y = sheet.text("text", text, { ...column, y: y + 2 }, { size: 15, lines: 5 });
    if (remedy)
      y = sheet.text("remedy", remedy, { ...column, y: y + GAP }, { size: 15, bold: true, lines: 5 });
    if (mood === "busy") {
      const track = { ...column, y: y + 2 * GAP, height: BAR_HEIGHT };
      sheet.box("track", track, COLOURS.key, BAR_HEIGHT / 2);
      const bar = sheet.box("bar", track, colour, BAR_HEIGHT / 2);
      const window = sheet.node.add(new SceneNode("layer", "progress", bar));
      window.add(bar).moveTo(0, 0);
      this.bar = { window, width: bar.width };
      this.progress = this.share;
      y = track.y + BAR_HEIGHT + GAP;
    }
    if (footer)
      y = sheet.text("footer", footer, { ...column, y: y + GAP }, { size: 14, colour: COLOURS.faint });
    return { width, height: Math.max(y - 2, PADDING + BADGE_SIDE) + PADDING };
  }
}
