/**
 * What is remembered of sticks, in `sticks.json` of the state folder:
 *
 *     {"format": 1, "leftIn": {"FINGERPRINT": 3}, "installed": ["FINGERPRINT VERSION"]}
 *
 * `leftIn` has the sticks that were never seen to be pulled, with how many of their tries are used up.
 */
import { join } from "node:path";
import { isMap, loadRecord, saveRecord } from "../../base/record-file.ts";
import { causeOf } from "../../base/refusal.ts";

const FORMAT = 1;
/** An install that a power cut has interrupted is taken up again, but not one that stops the service every time. */
export const MAX_TRIES = 3;
/** More than a kiosk has sockets, or keeps themes. */
const MAX_KEPT = 8;

interface Stored {
  readonly leftIn: Readonly<Record<string, unknown>>;
  readonly installed: readonly unknown[];
}

function isSound({ leftIn, installed }: Partial<Stored>): boolean {
  return isMap(leftIn) && Array.isArray(installed);
}

/** Without its file, a stick is merely read again. */
export class StickMemory {
  private readonly file: string;
  private leftIn: Map<string, number>;
  private installed: readonly string[];

  constructor(
    state: string,
    private readonly log: (message: string) => void,
  ) {
    this.file = join(state, "sticks.json");
    const { leftIn = {}, installed = [] } = loadRecord<Stored>(this.file, FORMAT, isSound) ?? {};
    this.leftIn = new Map(Object.entries(leftIn).map(([stick, tries]) => [stick, Number(tries)]));
    this.installed = installed.map(String);
  }

  triesOf(stick: string): number {
    return this.leftIn.get(stick) ?? 0;
  }

  /** No tries forgets the stick. */
  setTries(stick: string, tries: number): void {
    if (tries === this.triesOf(stick)) return;
    this.leftIn.delete(stick);
    if (tries > 0) this.leftIn = new Map([...this.leftIn, [stick, tries] as const].slice(-MAX_KEPT));
    this.save();
  }

  gave(bundle: string, version: string): boolean {
    return this.installed.includes(`${bundle} ${version}`);
  }

  noteInstalled(bundle: string, version: string): void {
    if (this.gave(bundle, version)) return;
    this.installed = [...this.installed, `${bundle} ${version}`].slice(-MAX_KEPT);
    this.save();
  }

  private save(): void {
    try {
      saveRecord(this.file, FORMAT, { leftIn: Object.fromEntries(this.leftIn), installed: this.installed });
    } catch (error) {
      this.log(
        `the list of sticks cannot be stored (${causeOf(error)}), so one that is left in is read again`,
      );
    }
  }
}
