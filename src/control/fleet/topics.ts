import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";

export const DEFAULT_PREFIX = "quayside";
/** Every device is in this group. */
export const EVERY_DEVICE = "all";

/** One device, or one group. */
export interface Audience {
  readonly kind: "device" | "group";
  readonly name: string;
}

/** A topic is case-sensitive and people are not, so names are in lower case. */
export function parseFleetName(text: string): string {
  const name = text.trim().normalize("NFC").toLowerCase();
  if (/^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,62}$/u.test(name)) return name;
  throw new Refusal(`${quoted(text)} is not up to 63 letters, digits, "_", "." or "-"`);
}

export function parsePrefix(text: string): string {
  const prefix = text.trim().replace(/(?<!\/)\/+$/, "");
  if (/^[^\s$#+/\p{C}][^#+\p{C}]{0,199}$/u.test(prefix)) return prefix;
  throw new Refusal(`${quoted(text)} is not the start of a topic, such as shop/kiosks, without # or +`);
}

/** `PREFIX/device/NAME/…` and `PREFIX/group/NAME/…`; docs/fleets.md lists what follows. */
export class Topics {
  constructor(private readonly prefix: string) {}

  of({ kind, name }: Audience, ...rest: readonly string[]): string {
    return [this.prefix, kind, name, ...rest].join("/");
  }

  /** For a topic that `of` could have made. */
  read(topic: string): { readonly audience: Audience; readonly rest: readonly string[] } {
    const [kind, name = "", ...rest] = topic.slice(this.prefix.length + 1).split("/");
    return { audience: { kind: kind === "group" ? "group" : "device", name }, rest };
  }
}
