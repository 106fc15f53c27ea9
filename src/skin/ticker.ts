import { rectOf, type Size } from "../base/geometry.ts";
import type { Releasable } from "../base/owner.ts";
import { Template } from "../commands/template.ts";
import type { DisplayList } from "../graphics/display-list.ts";
import type { Edges } from "../graphics/edges.ts";
import { Sprite } from "../graphics/sprite.ts";
import type { Strip } from "../graphics/text/strip.ts";
import { scaleTextStyle } from "../graphics/text/text-style.ts";
import type { Animations } from "../scene/animations.ts";
import { SceneNode, type TreeNode } from "../scene/node.ts";
import { whileLit } from "../scene/while-lit.ts";
import type { Skin } from "../theme/skin.ts";
import type { Ticker } from "../theme/slideshow.ts";
import { follow } from "./binding.ts";
import { useFont } from "./theme-text.ts";
import type { Workshop } from "./workshop.ts";

/** In pixels. Narrow enough to be drawn within a frame, and wide enough that a frame has few. */
const TILE_WIDTH = 256;
/** Each tile is drawn at this many places within a pixel, so that slow text glides and does not step. */
const PHASES = 4;
/** After a longer hold-up the text goes on from where it was, so that no word is missed. */
const MAX_STEP_MILLISECONDS = 100;
/** A reading may change at every frame, and long text is costly to shape. */
const RESHAPE_MILLISECONDS = 250;

/** One passage of the text through the band. */
interface Pass {
  strip: Strip;
  /** In whole pixels along the endless tape that all passes lie on. */
  readonly start: number;
}

interface Motion {
  /** In screen pixels, and those a second. */
  readonly gap: number;
  readonly speed: number;
  readonly animations: Animations;
  shape(text: string): Strip;
}

class TickerLayer extends SceneNode {
  private wanted = "";
  private shaped = { text: "", at: Number.NEGATIVE_INFINITY };
  /** What the next pass will show. */
  private strip: Strip | undefined;
  private passes: Pass[] = [];
  /** How much of the tape has left the band, in pixels. */
  private travelled = 0;
  /** Where on the tape the band ended at the last frame. */
  private reached = 0;
  private lastTick: number | undefined;
  private isSeen = false;
  private moving: Releasable | undefined;
  private readonly tiles = new Map<Strip, Map<number, Sprite[]>>();

  constructor(
    size: Size,
    private readonly motion: Motion,
  ) {
    super("text", "ticker", rectOf(size));
    whileLit(this, () => {
      this.isSeen = true;
      this.move();
      return {
        dispose: (): void => {
          this.isSeen = false;
          this.halt();
        },
      };
    });
  }

  set text(text: string) {
    this.wanted = text.trim();
    if (this.moving) return;
    // Nobody is reading it, so it can begin afresh.
    if (this.wanted !== this.shaped.text) this.restart();
    if (this.isSeen) this.move();
  }

  override dispose(): void {
    super.dispose();
    this.dropTiles();
  }

  protected override details(): Pick<TreeNode, "text"> {
    return { text: this.shaped.text };
  }

  protected override paint(list: DisplayList, x: number, y: number, clip: Edges, alpha: number): void {
    for (const pass of this.passes) {
      const { left, phase, first, last } = this.placeOf(pass);
      for (let tile = first; tile <= last; tile++)
        list.addSprite(this.spriteOf(pass.strip, tile, phase), x + left + tile * TILE_WIDTH, y, clip, alpha);
    }
  }

  /** Where a pass's left end is, in whole pixels and phases, and which of its tiles are in the band. */
  private placeOf({ strip, start }: Pass): Record<"left" | "phase" | "first" | "last", number> {
    const along = start - this.travelled;
    const steps = Math.round((strip.rightToLeft ? this.width - along - strip.width : along) * PHASES);
    const left = Math.floor(steps / PHASES);
    return {
      left,
      phase: steps - left * PHASES,
      first: Math.floor(Math.max(-strip.overhang, -left) / TILE_WIDTH),
      last: Math.floor(Math.min(strip.width + strip.overhang, this.width - left - 1) / TILE_WIDTH),
    };
  }

  private spriteOf(strip: Strip, tile: number, phase: number): Sprite {
    const tiles = this.tiles.get(strip) ?? new Map<number, Sprite[]>();
    const phases = tiles.get(tile) ?? [];
    this.tiles.set(strip, tiles.set(tile, phases));
    phases[phase] ??= Sprite.take(strip.draw(tile * TILE_WIDTH - phase / PHASES, TILE_WIDTH));
    return phases[phase];
  }

  /** Keeps only those that `kept` show. */
  private dropTiles(kept: readonly Pass[] = []): void {
    const places = kept.map((pass) => ({ strip: pass.strip, ...this.placeOf(pass) }));
    for (const [strip, tiles] of this.tiles) {
      for (const [tile, phases] of tiles) {
        if (places.some((place) => place.strip === strip && tile >= place.first && tile <= place.last))
          continue;
        for (const sprite of phases) sprite?.dispose();
        tiles.delete(tile);
      }
      if (tiles.size === 0) this.tiles.delete(strip);
    }
  }

  private move(): void {
    if (this.passes.length > 0) this.moving ??= this.motion.animations.everyFrame((now) => this.tick(now));
  }

  private halt(): void {
    this.moving?.dispose();
    [this.moving, this.lastTick] = [undefined, undefined];
    this.dropTiles();
  }

  /** The text stands at the beginning of the band, so that a still picture shows it. */
  private restart(): void {
    [this.passes, this.travelled, this.reached] = [[], 0, 0];
    this.reshape(Number.NEGATIVE_INFINITY);
    if (this.strip) this.passes.push({ strip: this.strip, start: this.strip.overhang });
    this.fill();
  }

  private tick(now: number): void {
    const elapsed = Math.min(now - (this.lastTick ?? now), MAX_STEP_MILLISECONDS);
    this.lastTick = now;
    this.travelled += (this.motion.speed * elapsed) / 1000;
    this.passes = this.passes.filter(
      ({ strip, start }) => start + strip.width + strip.overhang > this.travelled,
    );
    const isDue = now - this.shaped.at >= RESHAPE_MILLISECONDS || this.passes.length === 0;
    if (this.wanted !== this.shaped.text && isDue) this.reshape(now);
    this.fill();
    if (this.passes.length === 0) this.halt();
  }

  /** A pass takes new text only if nothing that can be seen of it would move. Otherwise the next pass does. */
  private reshape(now: number): void {
    const strip = this.wanted === "" ? undefined : this.motion.shape(this.wanted);
    [this.strip, this.shaped] = [strip, { text: this.wanted, at: now }];
    const farEnd = this.travelled + this.width;
    this.passes = this.passes.filter(({ start }) => start < farEnd);
    if (!strip) return;
    for (const pass of this.passes) {
      const old = pass.strip;
      const isAsWide = old.width === strip.width && old.rightToLeft === strip.rightToLeft;
      if (isAsWide || pass.start + old.lengthSharedWith(strip) >= farEnd) pass.strip = strip;
    }
  }

  /** Adds passes as far as the end of the band. Text of the other direction waits until the band is clear. */
  private fill(): void {
    const { strip, passes } = this;
    const farEnd = Math.ceil(this.travelled) + this.width;
    while (strip && (passes[0]?.strip ?? strip).rightToLeft === strip.rightToLeft) {
      const last = passes.at(-1);
      const next = last ? last.start + last.strip.width + this.motion.gap : farEnd;
      // A pass that follows a time without text must not appear in the middle of the band.
      const start = Math.max(next, this.reached);
      if (start > farEnd + strip.overhang) break;
      passes.push({ strip, start });
    }
    this.reached = farEnd;
    this.dropTiles(passes);
    this.invalidate();
  }
}

export function buildTicker(node: SceneNode, ticker: Ticker, workshop: Workshop, { at }: Skin): void {
  const { artwork, animations, typesetter, variables } = workshop;
  const template = new Template(ticker.template);
  const style = scaleTextStyle(ticker.style, artwork.scale);
  useFont(style.font, template.words, at, workshop);
  const layer = node.add(
    new TickerLayer(node, {
      gap: Math.max(1, artwork.pixels(ticker.gap)),
      speed: ticker.speed * artwork.scale,
      animations,
      shape: (text) => typesetter.strip(text, style, node.height),
    }),
  );
  // The node begins to show before its layer does, which so starts with the text of that moment.
  follow(node, template.formulas, variables, () => {
    layer.text = template.fill(variables);
  });
}
