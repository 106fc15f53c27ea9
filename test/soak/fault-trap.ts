import { addon } from "../../src/base/addon.ts";
import { NativeObject } from "../../src/base/native-object.ts";
import { Owner } from "../../src/base/owner.ts";
import { Refusal } from "../../src/base/refusal.ts";

const LOGGED_FAULTS = /internal error|a command failed|cannot (draw|build|open)|live screen:|HTTP:/;

/** Gathers whatever is the kiosk's own fault, however well it has survived it. */
export class FaultTrap {
  readonly faults: string[] = [];
  /** Native objects that nobody disposed of, and that the garbage collector had to free. */
  forgotten = 0;
  private readonly owner = new Owner();

  constructor() {
    for (const event of ["uncaughtException", "unhandledRejection", "warning"]) {
      process.on(event, this.add);
      this.owner.onDispose(() => process.off(event, this.add));
    }
    this.watchCaughtErrors();
    this.watchFinalizers();
  }

  readonly add = (fault: unknown): void => {
    this.faults.push(fault instanceof Error ? String(fault.stack) : String(fault));
  };

  readonly readLog = (line: string): void => {
    if (LOGGED_FAULTS.test(line)) this.add(`logged: ${line}`);
  };

  dispose(): void {
    this.owner.dispose();
  }

  /**
   * The log has only an error's words, in which a TypeError looks like any refusal. But `causeOf` first asks each
   * error for its `errno`, and one that is no system error has none of its own.
   */
  private watchCaughtErrors(): void {
    const { add } = this;
    Object.defineProperty(Error.prototype, "errno", {
      configurable: true,
      get() {
        // JSON.parse refuses with a SyntaxError, and an upload that is cut off ends with ECONNRESET.
        const isExpected =
          this instanceof Refusal || this instanceof SyntaxError || this.code === "ECONNRESET";
        if (!isExpected) add(this);
        return undefined;
      },
      set(value) {
        Object.defineProperty(this, "errno", { value, writable: true, enumerable: true, configurable: true });
      },
    });
    this.owner.onDispose(() => Reflect.deleteProperty(Error.prototype, "errno"));
  }

  private watchFinalizers(): void {
    const [{ release }, { dispose }] = [addon(), NativeObject.prototype];
    let isDisposing = false;
    NativeObject.prototype.dispose = function () {
      isDisposing = true;
      dispose.call(this);
      isDisposing = false;
    };
    addon().release = (handle) => {
      if (!isDisposing && new Error().stack.includes("FinalizationRegistry")) this.forgotten++;
      return release(handle);
    };
    this.owner.onDispose(() => {
      addon().release = release;
      NativeObject.prototype.dispose = dispose;
    });
  }
}
