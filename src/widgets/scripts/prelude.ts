import type { Failure, Inside, KindOutline, Message, Outside, Reply, Token, Verb } from "./wire.ts";

/**
 * Runs inside QuickJS before a script, and builds its globals. Its source text is what gets there, so it
 * can use nothing from outside its own body. It guards nothing: the kiosk checks whatever comes out.
 */
export function prelude(outside: Outside, outlines: string, file: string): Inside {
  type Callback = ((...values: unknown[]) => unknown) & { lineNumber?: number };
  type Settle = (reply: Reply) => void;

  const { parse, stringify } = JSON;
  const Trace = Error;
  const kinds: Record<string, KindOutline> = parse(outlines);
  const prototypes = new Map<string, object>();
  const objects = new Map<number, object>();
  const ids = new WeakMap<object, number>();
  const callbacks = new Map<number, Callback>();
  const promises = new Map<number, Settle>();
  let lastCallback = 0;
  let handlerLine = 1;

  const where = (): string => `${new Trace().stack}\n(${file}:${handlerLine}:1)`;

  function shown(value: unknown): string {
    if (typeof value !== "object" || value === null || value instanceof Trace) return String(value);
    try {
      return stringify(value);
    } catch {
      return String(value);
    }
  }

  function failed(error: unknown): void {
    if (error instanceof Trace) outside.fail(String(error), `${error.stack}\n${where()}`);
    else outside.fail(`it threw ${shown(error)}`, where());
  }

  // This build of QuickJS does not tell of a rejection that nobody handles, so promises are followed here.
  const { then } = Promise.prototype;
  const handled = new WeakSet<object>();
  const stranger = { [Symbol.species]: Promise };
  let rejected: [promise: object, reason: unknown][] = [];

  function followed<Value>(value: Value): Value {
    if (!(value instanceof Promise) || Object.hasOwn(value, "constructor")) return value;
    // With another constructor, `await` has to go through `then`.
    Object.defineProperty(value, "constructor", { value: stranger });
    then.call(value, undefined, (reason) => rejected.push([value, reason]));
    return value;
  }

  function followedThen(this: Promise<unknown>, fulfil?: Callback, reject?: Callback): unknown {
    handled.add(this);
    return followed(then.call(this, fulfil, reject));
  }
  // biome-ignore lint/suspicious/noThenProperty: this is the promises' own
  Promise.prototype.then = followedThen as typeof then;

  /** The script's first line calls this, when its functions are declared and none has run. */
  function followAsyncFunctions(): void {
    const globals = globalThis as unknown as Record<string, Callback | undefined>;
    for (const [name, declared] of Object.entries(globals)) {
      if (declared?.constructor?.name !== "AsyncFunction") continue;
      globals[name] = function (this: unknown, ...values): unknown {
        return followed(declared.apply(this, values));
      };
    }
  }

  /** QuickJS looks for cycles after so many allocations, however large. Some small ones keep it looking. */
  function litter(count: number): void {
    for (let made = 0; made < count; made++) {
      const cycle: unknown[] = [];
      cycle[0] = cycle;
    }
  }

  function errorOf({ name, message, code }: Failure, stack?: string): Error {
    const Kind = name === "TypeError" ? TypeError : name === "RangeError" ? RangeError : Trace;
    return Object.assign(new Kind(message), code && { code }, stack && { stack });
  }

  function objectOf(id: number, kind: string): object {
    const known = objects.get(id);
    if (known) return known;
    // Sealed, so that setting a mistyped property is an error.
    const object = Object.seal(
      Object.assign(Object.create(prototypes.get(kind) ?? null), { userData: undefined }),
    );
    objects.set(id, object);
    ids.set(object, id);
    return object;
  }

  function promiseOf(id: number): Promise<unknown> {
    const stack = where();
    return followed(
      new Promise((resolve, reject) => {
        promises.set(id, ({ value, error }) => (error ? reject(errorOf(error, stack)) : resolve(value)));
      }),
    );
  }

  function revived(_key: string, value: Token | null): unknown {
    if (value?.$object !== undefined) return objectOf(value.$object, value.kind ?? "");
    if (value?.$promise !== undefined) return promiseOf(value.$promise);
    return value?.$bytes ? new Uint8Array(outside.bytes()) : value;
  }

  function send(verb: Verb, target: object, member: string, values: unknown[]): unknown {
    let bytes: ArrayBufferLike | undefined;
    let userData: unknown;
    const json = stringify([verb, ids.get(target), member, values], (key, value): unknown => {
      if (key === "userData") {
        userData = value;
        return undefined;
      }
      if (typeof value === "number" && !Number.isFinite(value)) return { $number: String(value) };
      if (typeof value === "function") {
        callbacks.set(++lastCallback, value);
        return { $function: lastCallback };
      }
      if (value instanceof Promise) return { $promise: 0 };
      if (!ArrayBuffer.isView(value)) return ids.has(value) ? { $object: ids.get(value) } : value;
      bytes = value.buffer.slice(value.byteOffset, value.byteOffset + value.byteLength);
      return { $bytes: true };
    });
    const { value, error }: Reply = parse(outside.call(json, bytes), revived);
    if (error) throw errorOf(error);
    return userData !== undefined && ids.has(value as object)
      ? Object.assign(value as object, { userData })
      : value;
  }

  for (const [kind, { properties, methods }] of Object.entries(kinds)) {
    const prototype: Record<string, unknown> = {};
    for (const name of properties) {
      Object.defineProperty(prototype, name, {
        enumerable: true,
        get(): unknown {
          return send("get", this, name, []);
        },
        set(value): void {
          send("set", this, name, [value]);
        },
      });
    }
    for (const name of methods) {
      prototype[name] = function (this: object, ...values: unknown[]): unknown {
        return send("call", this, name, values);
      };
    }
    prototypes.set(kind, prototype);
  }

  const root = objectOf(0, "Globals");
  const call = (name: string, ...values: unknown[]): unknown => send("call", root, name, values);
  const log = (...values: unknown[]): void => void call("log", values.map(shown).join(" "));
  const timer =
    (name: string) =>
    (action: Callback, milliseconds?: number, ...values: unknown[]): unknown =>
      call(name, values.length > 0 ? () => action(...values) : action, milliseconds);
  const clear = (id?: number): void => void call("clearTimer", id);
  Object.assign(globalThis, {
    kiosk: objectOf(1, "Kiosk"),
    console: { log, info: log, warn: log, error: log, debug: log },
    setTimeout: timer("setTimeout"),
    setInterval: timer("setInterval"),
    clearTimeout: clear,
    clearInterval: clear,
  });
  Object.defineProperty(globalThis, "__begin", { value: followAsyncFunctions });
  // Enough to bring on the first collection, after which they come in proportion to what is alive.
  litter(16_000);

  return {
    where,
    failed,
    started: (result): void => void then.call(result, ({ value }) => void followed(value), failed),
    deliver(json): void {
      const message: Message = parse(json, revived);
      const callback = callbacks.get(message.function ?? -1);
      const settle = promises.get(message.promise ?? -1);
      promises.delete(message.promise ?? -1);
      for (const id of message.gone ?? []) (id < 0 ? callbacks : objects).delete(Math.abs(id));
      handlerLine = callback?.lineNumber ?? handlerLine;
      try {
        settle?.(message);
        followed(callback?.(message.value));
      } catch (error) {
        failed(error);
      }
    },
    ended(): void {
      const unheard = rejected.find(([promise]) => !handled.has(promise));
      rejected = [];
      if (unheard) failed(unheard[1]);
      litter(32);
    },
  };
}
