import type { Size } from "../../base/geometry.ts";
import { consume, Owner } from "../../base/owner.ts";
import { Refusal } from "../../base/refusal.ts";
import { areaOf, overBudget, requireUsableSize } from "../codecs/limits.ts";
import { LineRefusal } from "../codecs/picture.ts";
import type { Image } from "../image.ts";
import { type Drawn, Element, type Run, scaled } from "./element.ts";
import { faultIn } from "./read-script.ts";
import { Scope } from "./scope.ts";
import type { Script, Source, Step } from "./script.ts";
import { TAGS } from "./tags.ts";

/** Of all the pictures that a script makes. It is 120 steps on a 4K screen, and under a minute on a small board. */
const MAX_MEGAPIXELS_MADE = 1000;

export interface Stage {
  /** What `$xroot.width` and `$xroot.height` are. */
  readonly screen: Size;
  /** The most that the pictures held at once may take, in bytes. */
  readonly memory: number;
  decode(file: string, memory: number): Promise<Image>;
}

/** A refusal that already says where it arose. */
class Placed extends LineRefusal {}

class ScriptRun implements Run {
  readonly scope: Scope;
  readonly screen: Size;
  /** Disposes of whatever is left if the script fails part of the way. */
  readonly leftovers = new Owner();
  private readonly pictures = new Map<string, Image>();
  /** Real scripts go on to recall these, so they are dropped only to make room. */
  private readonly released = new Set<string>();
  /** Of the pictures that are waiting for the element around them. */
  private waitingBytes = 0;
  private pixelsMade = 0;

  constructor(
    private readonly script: Script,
    private readonly stage: Stage,
  ) {
    this.screen = stage.screen;
    this.scope = new Scope(script.colours, stage.screen, script.miniPixmap);
  }

  async draw(steps: readonly Step[]): Promise<Drawn[]> {
    const drawn: Drawn[] = [];
    const before = this.waitingBytes;
    for (const step of steps) {
      const element = new Element(step, this);
      const image = await this.perform(element).catch((error: unknown) => {
        throw error instanceof Refusal && !(error instanceof Placed) ? this.placed(error, step) : error;
      });
      if (!image) continue;
      drawn.push({ element, image: this.leftovers.own(image) });
      this.waitingBytes += image.bytes;
    }
    this.waitingBytes = before;
    return drawn;
  }

  /** A script gives the last picture that it makes. */
  async load(source: Source): Promise<Image | undefined> {
    if ("file" in source) {
      const file = this.script.files[source.file] ?? "";
      const image = await this.stage
        .decode(file, this.stage.memory - this.heldBytes())
        .catch((error: unknown) => {
          throw error instanceof Refusal ? new Refusal(`${file}: ${error.message}`) : error;
        });
      this.count(this.leftovers.own(image));
      return image;
    }
    const drawn = await this.draw(source.steps);
    for (const { image } of drawn.slice(0, -1)) image.dispose();
    return drawn.at(-1)?.image;
  }

  named(id: string | undefined): Image | undefined {
    return id === undefined ? undefined : this.pictures.get(id);
  }

  release(id: string): void {
    this.released.add(id);
  }

  admit({ width, height }: Size): Size {
    const size = { width, height };
    if (width < 1 || height < 1) throw new Refusal(`the picture would be ${width}x${height}; give it a size`);
    requireUsableSize(size);
    // An element holds what it is given and what it makes.
    const needed = (): number => this.heldBytes() + 2 * 4 * areaOf(size);
    if (needed() > this.stage.memory) for (const id of this.released) this.forget(id);
    if (needed() > this.stage.memory)
      throw overBudget(`a ${width}x${height} step`, needed(), this.stage.memory, "make it smaller");
    return size;
  }

  private async perform(element: Element): Promise<Image | undefined> {
    const tag = TAGS.get(element.step.tag);
    const made = await tag?.draw(element);
    if (!tag || !made) return undefined;
    this.count(this.leftovers.own(made));
    const isResized = !tag.sized && (element.text("width") ?? element.text("height")) !== undefined;
    const image = isResized ? consume(made, () => scaled(made, element.size(made, true))) : made;
    const id = element.text("id");
    if (id !== undefined) {
      this.forget(id);
      this.pictures.set(id, this.leftovers.own(image.clone()));
      this.scope.setSize(id, image);
    }
    return image;
  }

  private forget(id: string): void {
    this.pictures.get(id)?.dispose();
    this.pictures.delete(id);
    this.released.delete(id);
  }

  private count(size: Size): void {
    this.pixelsMade += areaOf(size);
    if (this.pixelsMade > MAX_MEGAPIXELS_MADE * 1e6)
      throw new Refusal(`the script makes over ${MAX_MEGAPIXELS_MADE} megapixels in all; simplify it`);
  }

  private heldBytes(): number {
    return [...this.pictures.values()].reduce((sum, { bytes }) => sum + bytes, this.waitingBytes);
  }

  private placed(error: Refusal, { tag, file, line }: Step): Placed {
    const { files } = this.script;
    const fault = faultIn(files[0] ?? "", { file: files[file] ?? "", line }, `<${tag}>: ${error.message}`);
    return new Placed(fault.message, fault.line);
  }
}

export async function runScript(script: Script, stage: Stage): Promise<Image> {
  const run = new ScriptRun(script, stage);
  try {
    const image = await run.load(script);
    if (!image)
      throw new Refusal("this image script makes no picture; add an element such as <img> or <solid>");
    return image.clone();
  } finally {
    run.leftovers.dispose();
  }
}
