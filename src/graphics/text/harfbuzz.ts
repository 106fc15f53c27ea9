/**
 * HarfBuzz's C interface, straight from the WebAssembly of harfbuzzjs. That package's own classes free a font
 * only when the garbage collector gets to it, and a WebAssembly heap that has grown meanwhile never shrinks.
 */
import { readFileSync } from "node:fs";
import { packagePath } from "../../base/package.ts";
import type { Contour } from "./outline.ts";
import { type Calls, PAGE_BYTES, pointerTo, startWasm, tagOf } from "./wasm.ts";

type Library = Calls<
  | "__wasm_call_ctors"
  | "malloc"
  | "free"
  | `hb_blob_${"create" | "destroy"}`
  | `hb_face_${"create" | "destroy" | "get_upem"}`
  | `hb_font_${"create" | "destroy" | "set_variations" | "draw_glyph" | "get_nominal_glyph" | "get_h_extents"}`
  | `hb_buffer_${"create" | "clear_contents" | "add_utf16" | "set_direction" | "guess_segment_properties"}`
  | `hb_buffer_get_${"length" | "glyph_infos" | "glyph_positions"}`
  | "hb_draw_funcs_create"
  | `hb_draw_funcs_set_${"move" | "line" | "quadratic" | "cubic"}_to_func`
  | "hb_ot_metrics_get_position_with_fallback"
  | "hb_shape"
>;

/** In the font's units, with y upwards. */
export interface ShapedGlyph {
  readonly id: number;
  /** Where in the text the characters that it stands for begin. */
  readonly cluster: number;
  readonly advance: number;
  readonly x: number;
  readonly y: number;
}

/** A stretch of text in one font, script and direction. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly rightToLeft: boolean;
}

const DIRECTION = { leftToRight: 4, rightToLeft: 5 } as const;
const WRITABLE = 2;
/** The 32-bit words of hb_glyph_info_t, and also of hb_glyph_position_t. */
const GLYPH_WORDS = 5;
/** The largest structure that is passed, hb_font_extents_t. */
const SCRATCH_BYTES = 48;
/** HarfBuzz looks at five characters on each side of a stretch, to join Arabic letters across it. */
const CONTEXT = 10;

export class HarfBuzz {
  private readonly buffer: number;
  private readonly scratch: number;
  private readonly pen: number;
  private view: Int32Array = new Int32Array(0);
  private drawn: Contour[] = [];

  private constructor(private readonly hb: Library) {
    hb.__wasm_call_ctors();
    this.buffer = hb.hb_buffer_create();
    this.scratch = hb.malloc(SCRATCH_BYTES);
    this.pen = hb.hb_draw_funcs_create();
    this.teachPen("move", 1, (points) => this.drawn.push({ points, degrees: [] }));
    for (const [index, kind] of (["line", "quadratic", "cubic"] as const).entries()) {
      this.teachPen(kind, index + 1, (points) => {
        this.drawn.at(-1)?.points.push(...points);
        this.drawn.at(-1)?.degrees.push(index + 1);
      });
    }
  }

  static async start(): Promise<HarfBuzz> {
    const abort = (): never => {
      throw new Error("HarfBuzz has failed");
    };
    const hb: Library = await startWasm(readFileSync(packagePath("build/assets/harfbuzz.wasm")), {
      wasi_snapshot_preview1: { proc_exit: abort },
      env: {
        _abort_js: abort,
        _setitimer_js: abort,
        _emscripten_runtime_keepalive_clear: abort,
        emscripten_resize_heap: (bytes) =>
          hb.memory.grow(Math.ceil((bytes - hb.memory.buffer.byteLength) / PAGE_BYTES)),
      },
    });
    return new HarfBuzz(hb);
  }

  get heapBytes(): number {
    return this.hb.memory.buffer.byteLength;
  }

  /** Room in the heap, which is to be filled at once: the view ends when the heap grows. */
  allocate(length: number): { readonly pointer: number; readonly bytes: Uint8Array } {
    const pointer = this.hb.malloc(length);
    return { pointer, bytes: new Uint8Array(this.hb.memory.buffer, pointer, length) };
  }

  free(pointer: number): void {
    this.hb.free(pointer);
  }

  /** The data must outlive the font. `weight` is for a variable font. */
  openFont(data: number, length: number, index: number, weight?: number): [font: number, unitsPerEm: number] {
    const { hb, scratch } = this;
    const blob = hb.hb_blob_create(data, length, WRITABLE, 0, 0);
    const face = hb.hb_face_create(blob, index);
    const font = hb.hb_font_create(face);
    const unitsPerEm = hb.hb_face_get_upem(face);
    hb.hb_face_destroy(face);
    hb.hb_blob_destroy(blob);
    if (weight !== undefined) {
      this.words[scratch / 4] = tagOf("wght");
      new Float32Array(hb.memory.buffer)[scratch / 4 + 1] = weight;
      hb.hb_font_set_variations(font, scratch, 1);
    }
    return [font, unitsPerEm];
  }

  closeFont(font: number): void {
    this.hb.hb_font_destroy(font);
  }

  /** 0 if the font lacks the character. */
  glyphFor(font: number, codePoint: number): number {
    return this.hb.hb_font_get_nominal_glyph(font, codePoint, this.scratch) && this.result(0);
  }

  extentsOf(font: number): { readonly ascender: number; readonly descender: number } {
    this.hb.hb_font_get_h_extents(font, this.scratch);
    return { ascender: this.result(0), descender: this.result(1) };
  }

  /** By OpenType's tag for it. HarfBuzz makes up one that the font does not give. */
  metricOf(font: number, tag: string): number {
    this.hb.hb_ot_metrics_get_position_with_fallback(font, tagOf(tag), this.scratch);
    return this.result(0);
  }

  contoursOf(font: number, glyph: number): Contour[] {
    this.drawn = [];
    this.hb.hb_font_draw_glyph(font, glyph, this.pen, 0);
    return this.drawn;
  }

  /** The glyphs from left to right. */
  shape(font: number, text: string, { start, end, rightToLeft }: Stretch, ligatures: boolean): ShapedGlyph[] {
    const { hb, buffer, scratch } = this;
    const from = Math.max(0, start - CONTEXT);
    const length = Math.min(text.length, end + CONTEXT) - from;
    const copy = hb.malloc(2 * length);
    const units = new Uint16Array(hb.memory.buffer, copy, length);
    for (let at = 0; at < length; at++) units[at] = text.charCodeAt(from + at);
    hb.hb_buffer_clear_contents(buffer);
    hb.hb_buffer_add_utf16(buffer, copy, length, start - from, end - start);
    hb.free(copy);
    hb.hb_buffer_set_direction(buffer, rightToLeft ? DIRECTION.rightToLeft : DIRECTION.leftToRight);
    hb.hb_buffer_guess_segment_properties(buffer);
    // An hb_feature_t: this feature is off, from the first character to the last.
    if (!ligatures) this.words.set([tagOf("liga"), 0, 0, -1], scratch / 4);
    hb.hb_shape(font, buffer, scratch, ligatures ? 0 : 1);
    return this.shapedGlyphs(from);
  }

  private shapedGlyphs(firstCluster: number): ShapedGlyph[] {
    const { hb, buffer } = this;
    const infos = hb.hb_buffer_get_glyph_infos(buffer, 0) / 4;
    const positions = hb.hb_buffer_get_glyph_positions(buffer, 0) / 4;
    const end = hb.hb_buffer_get_length(buffer) * GLYPH_WORDS;
    const { words } = this;
    const glyphs: ShapedGlyph[] = [];
    for (let at = 0; at < end; at += GLYPH_WORDS) {
      glyphs.push({
        id: words[infos + at] ?? 0,
        cluster: firstCluster + (words[infos + at + 2] ?? 0),
        advance: words[positions + at] ?? 0,
        x: words[positions + at + 2] ?? 0,
        y: words[positions + at + 3] ?? 0,
      });
    }
    return glyphs;
  }

  /** A view of the heap is emptied when the heap grows. */
  private get words(): Int32Array {
    if (this.view.length === 0) this.view = new Int32Array(this.hb.memory.buffer);
    return this.view;
  }

  private result(index: number): number {
    return this.words[this.scratch / 4 + index] ?? 0;
  }

  /** HarfBuzz passes three pointers, then the points, then one more pointer. */
  private teachPen(
    kind: "move" | "line" | "quadratic" | "cubic",
    pointCount: number,
    take: (points: number[]) => void,
  ): void {
    const coordinates = Array<"float">(2 * pointCount).fill("float");
    const callback = pointerTo(this.hb, ["int", "int", "int", ...coordinates, "int"], (...values) =>
      take(values.slice(3, -1)),
    );
    this.hb[`hb_draw_funcs_set_${kind}_to_func`](this.pen, callback, 0, 0);
  }
}
