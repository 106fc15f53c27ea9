import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { Releasable } from "../../base/owner.ts";
import { errorCode } from "../../base/refusal.ts";
import { type BundledFont, bundledFile } from "./bundled-fonts.ts";
import type { Font, FontFace } from "./font.ts";
import { MAX_FONT_BYTES } from "./font-file.ts";
import type { HarfBuzz } from "./harfbuzz.ts";
import { type FontData, Typeface } from "./typeface.ts";

/** Files that nobody holds stay open for their next use, as when a script writes in a few fonts by turns. */
const MAX_UNHELD_FILES = 4;

interface OpenFile {
  /** Undefined if the file has gone since its theme was read. */
  readonly data: FontData | undefined;
  readonly faces: Map<string, Typeface>;
}

function keyOf({ file, stamp }: FontFace): string {
  return `${stamp}:${file}`;
}

/** The font files that are in HarfBuzz's heap. Each is read when a character first needs it. */
export class FontLibrary {
  private readonly bundledFaces = new Map<string, Typeface>();
  /** The least recently used comes first. */
  private readonly files = new Map<string, OpenFile>();
  private readonly holds = new Map<string, number>();

  constructor(private readonly harfBuzz: HarfBuzz) {}

  get openFiles(): string[] {
    const others = [...this.files.values()].flatMap(({ faces }) => [...faces.values()].slice(0, 1));
    return [...this.bundledFaces.values(), ...others].map(({ source }) => source.file);
  }

  /** The cut that is nearest to `font`. It stays open. */
  bundled({ cuts }: BundledFont, font: Font): Typeface {
    const bold = font.weight === "bold" && cuts.bold !== undefined;
    const slanted = font.italic ? cuts[bold ? "boldItalic" : "italic"] : undefined;
    const cut = slanted ?? cuts[bold ? "bold" : "regular"] ?? cuts.regular;
    let face = this.bundledFaces.get(cut);
    if (!face) {
      const source = { file: bundledFile(cut), index: 0, stamp: "", bold, italic: !!slanted, lineGap: 0 };
      face = new Typeface(this.harfBuzz, this.read(source.file), source);
      this.bundledFaces.set(cut, face);
    }
    return face;
  }

  /** Good until `trim` or the end of a hold. Undefined if the file can no longer be read. */
  open(source: FontFace): Typeface | undefined {
    const key = keyOf(source);
    const file = this.files.get(key) ?? { data: this.readIfThere(source.file), faces: new Map() };
    this.files.delete(key);
    this.files.set(key, file);
    if (!file.data) return undefined;
    const instance = `${source.index}:${source.axis}`;
    if (!file.faces.has(instance)) file.faces.set(instance, new Typeface(this.harfBuzz, file.data, source));
    return file.faces.get(instance);
  }

  /** Keeps a font's files open once they are used. They are closed when their last hold ends. */
  hold({ face, fallbacks = [] }: Font): Releasable {
    const keys = [...(face ? [face] : []), ...fallbacks].map(keyOf);
    for (const key of keys) this.holds.set(key, (this.holds.get(key) ?? 0) + 1);
    return {
      dispose: (): void => {
        for (const key of keys.splice(0)) this.release(key);
      },
    };
  }

  trim(): void {
    if (this.files.size <= MAX_UNHELD_FILES) return;
    const unheld = [...this.files.keys()].filter((key) => !this.holds.has(key));
    for (const key of unheld.slice(0, -MAX_UNHELD_FILES)) this.close(key);
  }

  private release(key: string): void {
    const left = (this.holds.get(key) ?? 0) - 1;
    this.holds.set(key, left);
    if (left > 0) return;
    this.holds.delete(key);
    this.close(key);
  }

  private close(key: string): void {
    const file = this.files.get(key);
    for (const face of file?.faces.values() ?? []) face.dispose();
    if (file?.data) this.harfBuzz.free(file.data.pointer);
    this.files.delete(key);
  }

  private readIfThere(file: string): FontData | undefined {
    try {
      return this.read(file);
    } catch (error) {
      if (errorCode(error) === undefined) throw error;
      return undefined;
    }
  }

  /** Straight into the heap, so that a large font is never in memory twice. */
  private read(file: string): FontData {
    const descriptor = openSync(file, "r");
    let pointer = 0;
    try {
      const room = this.harfBuzz.allocate(Math.min(fstatSync(descriptor).size, MAX_FONT_BYTES));
      pointer = room.pointer;
      return { pointer, length: readSync(descriptor, room.bytes) };
    } catch (error) {
      this.harfBuzz.free(pointer);
      throw error;
    } finally {
      closeSync(descriptor);
    }
  }
}
