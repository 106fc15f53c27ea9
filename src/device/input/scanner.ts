import type { Clock } from "../../base/clock.ts";
import { type KeyEvent, SCAN_GAP_MILLISECONDS } from "../../base/input-events.ts";
import type { Releasable } from "../../base/owner.ts";

/** A scanner that is set to send no Enter has finished after this long. */
const SILENCE_MILLISECONDS = 150;
/** Fewer could be a hand that has fallen on the keys. Without an Enter, the shortest EAN or UPC is asked for. */
const [MIN_LENGTH, MIN_LENGTH_WITHOUT_ENDING] = [4, 6];
/** The largest QR code holds 7,089 digits. */
const MAX_LENGTH = 8192;
const ENDINGS: readonly string[] = ["KEY_ENTER", "KEY_KPENTER", "KEY_TAB"];
const LINE_FEEDS: readonly string[] = ["KEY_ENTER", "KEY_KPENTER", "KEY_DOWN"];
/** GS1's separator of fields, which scanners send as Control+]. */
const GROUP_SEPARATOR = "\x1d";

/** Tells a barcode scanner that acts as a keyboard from a person, by its speed. */
export class Scanner implements Releasable {
  private text = "";
  private lastTime = 0;
  private hasEnded = false;
  private silence: Releasable | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly scanned: (text: string) => void,
  ) {}

  /** Returns whether the key is a scan's ending, or the release of a space within one, and so must press nothing. */
  key({ key, down, repeat, time, stroke, modifiers }: KeyEvent): "ending" | "space" | undefined {
    if (!down) return key === "KEY_SPACE" && this.text.trim() !== "" ? "space" : undefined;
    if (repeat) this.text = "";
    const isQuick = Math.abs(time - this.lastTime) <= SCAN_GAP_MILLISECONDS;
    if (!isQuick) this.finish(MIN_LENGTH_WITHOUT_ENDING);
    this.lastTime = time;
    // A scanner that ends with CR LF sends a second key.
    const isLineFeed = this.hasEnded && isQuick && LINE_FEEDS.includes(key);
    this.hasEnded = ENDINGS.includes(key) && this.finish(MIN_LENGTH);
    if (this.hasEnded || isLineFeed) return "ending";
    if (ENDINGS.includes(key)) return undefined;

    const isSeparator = key === "KEY_RIGHTBRACE" && modifiers?.includes("control");
    if (this.text.length < MAX_LENGTH) this.text += isSeparator ? GROUP_SEPARATOR : (stroke?.text ?? "");
    this.silence?.dispose();
    if (this.text.length >= MIN_LENGTH_WITHOUT_ENDING)
      this.silence = this.clock.after(SILENCE_MILLISECONDS, () => this.finish(MIN_LENGTH_WITHOUT_ENDING));
    return undefined;
  }

  dispose(): void {
    this.silence?.dispose();
  }

  private finish(minimum: number): boolean {
    const { text } = this;
    this.text = "";
    this.silence?.dispose();
    if (text.length >= minimum) this.scanned(text);
    return text.length >= minimum;
  }
}
