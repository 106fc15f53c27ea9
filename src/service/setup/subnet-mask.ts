import { isIPv4 } from "node:net";
import { Refusal } from "../../base/refusal.ts";

const PREFIXES = Array.from({ length: 32 }, (_, index) => index + 1);

/** 24 gives 255.255.255.0. */
export function maskOf(prefix: number): string {
  const bits = "1".repeat(prefix).padEnd(32, "0");
  return [0, 8, 16, 24].map((at) => Number.parseInt(bits.slice(at, at + 8), 2)).join(".");
}

/** Takes a mask, or the length of a prefix. */
export function prefixOf(text: string): number {
  const typed = text.trim().replace(/^\//, "");
  const prefix = PREFIXES.find((length) => typed === (isIPv4(typed) ? maskOf(length) : String(length)));
  if (prefix === undefined) throw new Refusal("that is not a subnet mask, such as 255.255.255.0");
  return prefix;
}
