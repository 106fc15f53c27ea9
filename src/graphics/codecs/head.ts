import { decodeText } from "../../base/text-file.ts";

/** Enough to pass the licence, comments and document type that editors write above an SVG's root. */
export const HEAD_BYTES = 64 * 1024;
const SIGNATURE_BYTES = 512;

/** What may come before an XML file's first element: a declaration, a comment or a document type. */
const PROLOGUE_ITEM = /\s*(?:<\?.*?>|<!--.*?-->|<!DOCTYPE[^>[]*(?:\[.*?\]\s*)?>)/isy;

/** Where the first element of XML text should start. */
export function endOfPrologue(text: string): number {
  let end = 0;
  PROLOGUE_ITEM.lastIndex = 0;
  while (PROLOGUE_ITEM.test(text)) end = PROLOGUE_ITEM.lastIndex;
  return end;
}

/** The start of a file, in the forms that tell its format. */
export class Head {
  /** The first bytes, one to a character. */
  readonly latin1: string;
  private decoded: string | undefined;

  constructor(
    private readonly bytes: Buffer,
    readonly file: string,
  ) {
    this.latin1 = bytes.toString("latin1", 0, SIGNATURE_BYTES);
  }

  /** Empty for a file that is not text. */
  get text(): string {
    if (this.decoded === undefined) {
      const { text } = decodeText(this.bytes.subarray(0, HEAD_BYTES));
      this.decoded = text.slice(0, SIGNATURE_BYTES).includes("\0") ? "" : text;
    }
    return this.decoded;
  }

  /** In lower case and without a prefix. Undefined for a file that is not XML or HTML. */
  get firstElement(): string | undefined {
    const { text } = this;
    return /^\s*<(?:[\w.-]+:)?([\w.-]+)/.exec(text.slice(endOfPrologue(text)))?.[1]?.toLowerCase();
  }
}
