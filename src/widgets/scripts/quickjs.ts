/** Starts QuickJS. The image bundles this file apart, so it imports nothing of Quayside's. */
import variant from "@jitl/quickjs-wasmfile-release-sync";
import { newQuickJSWASMModuleFromVariant, newVariant, type QuickJSContext } from "quickjs-emscripten-core";

type Import = (...values: unknown[]) => unknown;
type Imports = Record<string, Record<string, unknown>>;

interface Memory {
  grow(pages: number): number;
}

/** TypeScript declares this only along with a browser's globals. */
declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number }) => Memory;
  Instance: new (module: object, imports: Imports) => { exports: object };
  compile(bytes: Uint8Array): Promise<object>;
};

/** Of 64 KiB. The build asks for the first 16 MiB; the rest leaves room to find the line of a leak. */
const PAGES = { initial: 256, maximum: 320 };

export interface Hooks {
  /** The time of day in milliseconds, for `Date` and for the seed of `Math.random`. */
  now(): number;
  /** The first memory is used up. QuickJS's own limit does not work in this build, which counts no bytes. */
  outgrown(): void;
  /** Called whenever QuickJS has called out. What it throws unwinds QuickJS, past any `catch` of a script. */
  returning(): void;
}

export function compileQuickJs(bytes: Uint8Array): Promise<object> {
  return WebAssembly.compile(bytes);
}

function hooked(original: Import, hooks: Hooks): Import {
  // The imports' names are minified, so the clock is known by what it does.
  const call = /^\(\)\s*=>\s*Date\.now\(\)$/.test(String(original)) ? hooks.now : original;
  return (...values) => {
    const result = call(...values);
    hooks.returning();
    return result;
  };
}

/** Each has memory of its own. It is never freed piece by piece, but dropped whole, in whatever state. */
export async function startQuickJs(module: object, hooks: Hooks): Promise<QuickJSContext> {
  const memory = new WebAssembly.Memory(PAGES);
  const grow = memory.grow.bind(memory);
  memory.grow = (pages): number => {
    hooks.outgrown();
    return grow(pages);
  };
  const instantiateWasm = (imports: Imports, done: (instance: object) => void): object => {
    for (const group of Object.values(imports)) {
      for (const [name, value] of Object.entries(group)) {
        if (typeof value === "function") group[name] = hooked(value as Import, hooks);
      }
    }
    const instance = new WebAssembly.Instance(module, imports);
    done(instance);
    return instance.exports;
  };
  const options = { wasmMemory: memory, emscriptenModule: { instantiateWasm, printErr(): void {} } };
  const base = variant as unknown as Parameters<typeof newVariant>[0];
  const quickJs = await newQuickJSWASMModuleFromVariant(
    newVariant(base, options as Parameters<typeof newVariant>[1]) as never,
  );
  return quickJs.newContext();
}
