/** What it takes to call a C library that was compiled to WebAssembly. Pointers are plain numbers. */

type Imports = Record<string, Record<string, (...values: number[]) => unknown>>;

/** TypeScript declares this only along with a browser's globals. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: Imports) => { exports: Record<string, unknown> };
  instantiate(bytes: Uint8Array, imports: Imports): Promise<{ instance: { exports: unknown } }>;
};

interface Wasm {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  readonly __indirect_function_table: { grow(count: number): number; set(at: number, value: unknown): void };
}

export type Calls<Name extends string> = Wasm & Readonly<Record<Name, (...values: number[]) => number>>;

export const PAGE_BYTES = 65_536;

const VALUE_TYPES = { int: 0x7f, float: 0x7d } as const;
const HEADER: readonly number[] = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { types: 1, imports: 2, exports: 7 } as const;
const FUNCTION_TYPE = 0x60;
/** The name "f", with its length. */
const NAME: readonly number[] = [1, 0x66];

export async function startWasm<Exports extends Wasm>(
  bytes: Uint8Array,
  imports: Imports = {},
): Promise<Exports> {
  return (await WebAssembly.instantiate(bytes, imports)).instance.exports as Exports;
}

/**
 * A C function pointer to `callback`, which returns nothing. The table takes only WebAssembly's own
 * functions, so the callback passes through a module that does nothing but import and export it.
 */
export function pointerTo(
  wasm: Wasm,
  parameters: readonly (keyof typeof VALUE_TYPES)[],
  callback: (...values: number[]) => void,
): number {
  const sectionOfOne = (id: number, entry: number[]): number[] => [id, entry.length + 1, 1, ...entry];
  const types = parameters.map((type) => VALUE_TYPES[type]);
  const relay = Uint8Array.from([
    ...HEADER,
    ...sectionOfOne(SECTION.types, [FUNCTION_TYPE, types.length, ...types, 0]),
    // In each of these the zeros mean: a function; the first.
    ...sectionOfOne(SECTION.imports, [...NAME, ...NAME, 0, 0]),
    ...sectionOfOne(SECTION.exports, [...NAME, 0, 0]),
  ]);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(relay), { f: { f: callback } });
  const pointer = wasm.__indirect_function_table.grow(1);
  wasm.__indirect_function_table.set(pointer, exports.f);
  return pointer;
}

/** OpenType's four letters as one number. */
export function tagOf(letters: string): number {
  return Buffer.from(letters, "latin1").readUInt32BE();
}
