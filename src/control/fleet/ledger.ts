/** The file is `{"format": 1, "topics": {"<topic>": ["<digest of a message>", ...]}}`, oldest first. */
import { createHash } from "node:crypto";
import { isMap, readRecord, saveRecord } from "../../base/record-file.ts";
import { causeOf } from "../../base/refusal.ts";
import { CommandError } from "../../commands/command-error.ts";

const LEDGER_FORMAT = 1;
/** A broker keeps one for each topic. The others are for a broker that is restored from an old backup. */
const REMEMBERED = 64;

interface Stored {
  readonly topics: Record<string, string[]>;
}

function readTopics(file: string): Stored["topics"] {
  try {
    return readRecord<Stored>(file, LEDGER_FORMAT, ({ topics }) => isMap(topics))?.topics ?? {};
  } catch (error) {
    throw new Error(`${file}: ${causeOf(error)}`);
  }
}

/** The retained commands that this device has run. */
export class Ledger {
  /** Without a file, nothing here outlasts a restart, so nothing may run. */
  constructor(private readonly file: string | undefined) {}

  /**
   * Returns whether the message is new, once that is on the disk. A command that restarts the board must not
   * find itself new afterwards; so if it cannot be recorded, this refuses.
   */
  claim(topic: string, payload: Uint8Array): boolean {
    try {
      if (this.file === undefined) throw new Error("the state folder is in RAM");
      const topics = readTopics(this.file);
      const digest = createHash("sha256").update(payload).digest("hex").slice(0, 32);
      if (Object.values(topics).flat().includes(digest)) return false;
      topics[topic] = [...(topics[topic] ?? []), digest].slice(-REMEMBERED);
      saveRecord(this.file, LEDGER_FORMAT, { topics });
      return true;
    } catch (error) {
      throw new CommandError(
        "unsupported",
        `a retained command is run only once it is recorded, and it cannot be (${causeOf(error)}); send it without retain`,
      );
    }
  }
}
