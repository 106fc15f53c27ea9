import { Owner } from "../../base/owner.ts";
import { causeOf } from "../../base/refusal.ts";
import { CommandError } from "../../commands/command-error.ts";
import { KINDS } from "./api.ts";
import type { Kind, Owned } from "./kind.ts";
import { Overrun } from "./limits.ts";
import { Callback, UNAWAITED } from "./readers.ts";
import type { Bytes } from "./sandbox.ts";
import type { Session } from "./session.ts";
import type { Call, Failure, KindOutline, Token } from "./wire.ts";

/** These may be called again on what they have ended. */
const ENDINGS: readonly string[] = ["close", "remove", "dispose"];

export const OUTLINES: Readonly<Record<string, KindOutline>> = Object.fromEntries(
  Object.entries(KINDS).map(([name, { properties, methods }]) => [
    name,
    { properties: Object.keys(properties), methods: Object.keys(methods) },
  ]),
);

interface Entry {
  readonly id: number;
  readonly object: Record<string, unknown>;
  readonly name: string;
  readonly kind: Kind;
  readonly owner: Owner;
  /** Its listeners. */
  readonly dependants: Set<Owner>;
}

export function failureOf(error: unknown): Failure {
  const name = error instanceof Error ? error.name : "Error";
  return { name, message: causeOf(error), code: error instanceof CommandError ? error.code : undefined };
}

function listed<Item>(table: Readonly<Record<string, Item>>, name: string): Item {
  if (Object.hasOwn(table, name)) return table[name] as Item;
  throw new TypeError("there is no such member");
}

/** Gives one script numbers for the kiosk's objects, and answers its calls on them. */
export class Bridge {
  private readonly byId = new Map<number, Entry>();
  private readonly byObject = new Map<object, Entry>();
  private nextId = 0;

  /** `onEnd` is told of an object that has ended. It calls `drop` when no event that names it is left. */
  constructor(
    private readonly session: Session,
    private readonly onEnd: (id: number, drop: () => void) => void,
  ) {}

  /** Undefined for plain data. An object with no owner of its own ends with `holder`. */
  introduce(object: object, holder?: Owner): Entry | undefined {
    const known = this.byObject.get(object);
    if (known) return known;
    const [name, kind] = Object.entries(KINDS).find(([, { matches }]) => matches(object)) ?? [];
    if (!name || !kind) return undefined;
    const owner = (object as Partial<Owned>).owner ?? holder ?? new Owner();
    const entry: Entry = {
      id: this.nextId++,
      object: object as Entry["object"],
      name,
      kind,
      owner,
      dependants: new Set(),
    };
    if (kind.counted) owner.own(this.session.allowance.take(kind.counted));
    this.byId.set(entry.id, entry);
    this.byObject.set(object, entry);
    owner.onDispose(() => {
      for (const dependant of entry.dependants) dependant.dispose();
      this.onEnd(entry.id, () => {
        this.byId.delete(entry.id);
        this.byObject.delete(object);
      });
    });
    return entry;
  }

  /** Has `dependant` end with an object, or before. */
  tie(dependant: Owner, object: object): void {
    const dependants = this.byObject.get(object)?.dependants;
    dependants?.add(dependant);
    dependant.onDispose(() => dependants?.delete(dependant));
  }

  encode(message: object, beside: Bytes = {}, holder?: Owner): string {
    return JSON.stringify(message, (_, value: unknown): unknown => {
      if (typeof value !== "object" || value === null) return value;
      if (value instanceof Uint8Array) {
        beside.bytes = value;
        return { $bytes: true } satisfies Token;
      }
      const entry = this.introduce(value, holder);
      return entry ? ({ $object: entry.id, kind: entry.name } satisfies Token) : value;
    });
  }

  /** A mistake goes back as an error that the script can catch. */
  serve(json: string, beside: Bytes): string {
    let subject = "";
    try {
      const [verb, id, member, values]: Call = JSON.parse(json, (_, value) => this.revived(value, beside));
      subject = `${member}: `;
      const entry = this.byId.get(id);
      if (verb === "call" && ENDINGS.includes(member) && (!entry || entry.owner.disposed)) return "{}";
      if (!entry || (entry.owner.disposed && verb !== "get")) throw this.ended(id);
      const value = verb === "call" ? this.call(entry, member, values) : this.access(entry, member, values);
      return this.encode({ value }, beside, entry.owner);
    } catch (error) {
      if (error instanceof Overrun) throw error;
      const failure = failureOf(error);
      return JSON.stringify({ error: { ...failure, message: subject + failure.message } });
    }
  }

  private ended(id: unknown): TypeError {
    if (typeof id !== "number") return new TypeError("call it on its object, as in () => window.hide()");
    return new TypeError("this has been closed, removed or disposed of");
  }

  private revived(value: Token | null, { bytes }: Bytes): unknown {
    if (value?.$function !== undefined) return new Callback(Number(value.$function));
    if (value?.$number !== undefined) return Number(value.$number);
    if (value?.$promise !== undefined) return UNAWAITED;
    if (value?.$bytes) return bytes;
    if (value?.$object === undefined) return value;
    const entry = this.byId.get(value.$object);
    if (!entry || entry.owner.disposed)
      throw new TypeError("an argument has been closed, removed or disposed of");
    return entry.object;
  }

  private call({ kind, object }: Entry, member: string, given: readonly unknown[]): unknown {
    const { parameters, run } = listed(kind.methods, member);
    const values = Object.entries(parameters).map(([name, read], index) => [
      name,
      read(given[index] ?? undefined, name, this.session),
    ]);
    return run(object as never, Object.fromEntries(values) as never, this.session);
  }

  /** Sets a property if it is given a value, and otherwise gets it. */
  private access({ kind, object }: Entry, member: string, given: readonly unknown[]): unknown {
    const read = listed(kind.properties, member);
    if (given.length === 0) return object[member];
    if (!read)
      throw new TypeError(
        `it cannot be set${/^(x|y|width|height)$/.test(member) ? "; use moveTo, resize or fixedSize" : ""}`,
      );
    object[member] = read(given[0] ?? undefined, "the value", this.session);
    return undefined;
  }
}
