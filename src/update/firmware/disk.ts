import { constants, fsyncSync, openSync, readSync, writeSync } from "node:fs";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { PIECE_BYTES } from "./signed-file.ts";

/** Positions and lengths are in bytes, and whole sectors. A length is at most `PIECE_BYTES`. */
export interface Disk {
  /** The result lasts until the next call. */
  read(position: number, bytes: number): Buffer;
  write(position: number, bytes: Uint8Array): void;
  /** Returns once all that was written would outlast a power cut. */
  flush(): void;
}

/** Node's types leave it out. */
declare const WebAssembly: { Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer } };
const WASM_PAGE_BYTES = 65_536;

/** Bypasses the page cache: what is read comes from the card, and the kiosk's own pages stay in memory. */
export function openDisk(device: string): Disk {
  const attempt = <Result>(operation: () => Result): Result => {
    try {
      return operation();
    } catch (error) {
      throw new Refusal(`the card has failed (${causeOf(error)}); try again, or replace the card`);
    }
  };
  const descriptor = attempt(() => openSync(device, constants.O_RDWR | constants.O_DIRECT));
  // O_DIRECT needs aligned memory, and only WebAssembly's is sure to start on a page.
  const aligned = Buffer.from(new WebAssembly.Memory({ initial: PIECE_BYTES / WASM_PAGE_BYTES }).buffer);
  const transfer = (move: typeof readSync, position: number, bytes: number): void =>
    attempt(() => {
      if (move(descriptor, aligned, 0, bytes, position) !== bytes) throw new Error("it ends too soon");
    });
  return {
    read(position: number, bytes: number): Buffer {
      transfer(readSync, position, bytes);
      return aligned.subarray(0, bytes);
    },
    write(position: number, bytes: Uint8Array): void {
      aligned.set(bytes);
      transfer(writeSync as typeof readSync, position, bytes.length);
    },
    flush: (): void => attempt(() => fsyncSync(descriptor)),
  };
}
