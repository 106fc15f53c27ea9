/**
 * What QEMU's blklogwrites records, in the format of Linux's dm-log-writes: a first sector with the count of
 * entries at 16, and then for each a sector of {sector, sectors, flags}, 64 bits each, and the data.
 */
import assert from "node:assert/strict";
import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { SECTOR } from "../../../src/update/firmware/layout.ts";
import { fileWith } from "../../support/files.ts";

const MAGIC = 0x6a736677736872n;
const [FLUSH, DISCARD] = [1, 4];
/** A write that the power cuts off may be kept in part, by pages of flash. */
const PAGE_BYTES = 4096;

export class WriteLog {
  readonly file = fileWith("writes.log", "");
  /** `position` is on the card, and `data` in the log. */
  readonly entries = [];
  private end = SECTOR;

  /** QEMU's arguments, with the card behind the recorder. The guest sees a write cache, and so sends flushes. */
  readonly attach = (words: string[]) =>
    words.map((word) =>
      word.replace(
        /(id=card),format=raw,file=(.*)/,
        `$1,driver=blklogwrites,file.driver=file,file.filename=$2,log.driver=file,log.filename=${this.file},` +
          "log-super-update-interval=1,file.cache.no-flush=on,log.cache.no-flush=on",
      ),
    );

  private read(position: number, length: number) {
    const [descriptor, bytes] = [openSync(this.file, "r"), Buffer.alloc(length)];
    readSync(descriptor, bytes, 0, length, position);
    closeSync(descriptor);
    return bytes;
  }

  /** How many entries there are by now. */
  count() {
    const head = this.read(0, 24);
    assert.equal(head.readBigUInt64LE(), MAGIC);
    return Number(head.readBigUInt64LE(16));
  }

  load(count: number) {
    while (this.entries.length < count) {
      const head = this.read(this.end, 24);
      const [sector, sectors, flags] = [0, 8, 16].map((at) => Number(head.readBigUInt64LE(at)));
      const bytes = flags & DISCARD ? 0 : sectors * SECTOR;
      assert.ok(flags > 0 || bytes > 0, "the log has a gap");
      this.entries.push({
        position: sector * SECTOR,
        bytes,
        data: this.end + SECTOR,
        isFlush: !!(flags & FLUSH),
      });
      this.end += SECTOR + bytes;
    }
  }

  /**
   * Writes to a card what a power cut after `count` entries would leave: everything before the last flush, and
   * of each later write all, nothing, or some pages. Returns how many writes were lost or torn.
   */
  replay(card: string, count: number, random: () => number) {
    const entries = this.entries.slice(0, count);
    const flushed = entries.findLastIndex(({ isFlush }) => isFlush);
    const [descriptor, luck] = [openSync(card, "r+"), random()];
    let lost = 0;
    for (const [index, { position, bytes, data }] of entries.entries()) {
      const content = this.read(data, bytes);
      if (index <= flushed || random() < luck) {
        writeSync(descriptor, content, 0, bytes, position);
        continue;
      }
      lost++;
      if (random() < 0.7) continue;
      for (let at = 0; at < bytes; at += PAGE_BYTES)
        if (random() < 0.5)
          writeSync(descriptor, content, at, Math.min(PAGE_BYTES, bytes - at), position + at);
    }
    closeSync(descriptor);
    return lost;
  }
}
