/** The addon's functions. Each checks its arguments and throws; see native/binding/. */
import { createRequire } from "node:module";
import { packagePath } from "./package.ts";
import type { CompositorFunctions, ImageFunctions, MeshFunctions } from "./raster-functions.ts";
import { causeOf, Refusal } from "./refusal.ts";

/** A number that names a native object until it is released. */
export type Handle<Kind extends string> = number & { readonly kind: Kind };

export interface BitField {
  readonly shift: number;
  readonly length: number;
}

export interface FramebufferSettings {
  readonly memoryLength: number;
  /** Where the pixels start within the first mapped page. */
  readonly memoryStart: number;
  /** Bytes from one row to the next. A few old drivers leave it 0. */
  readonly stride: number;
  /** Rows can be panned in multiples of this; 0 if not at all. */
  readonly panStep: number;
  readonly trueColour: boolean;
  readonly width: number;
  readonly height: number;
  readonly virtualHeight: number;
  readonly xOffset: number;
  readonly yOffset: number;
  readonly bitsPerPixel: number;
  readonly red: BitField;
  readonly green: BitField;
  readonly blue: BitField;
}

export interface InputIdentity {
  readonly name: string;
  readonly bus: number;
  readonly vendor: number;
  readonly product: number;
  readonly version: number;
}

export interface AxisRange {
  readonly minimum: number;
  readonly maximum: number;
  readonly fuzz: number;
  readonly flat: number;
  readonly resolution: number;
}

/** Those that return a boolean say whether the driver accepted. */
export interface FramebufferFunctions {
  framebufferSettings(descriptor: number): FramebufferSettings;
  requestFramebufferLayout(descriptor: number, bitsPerPixel: number, virtualHeight: number): boolean;
  panFramebuffer(descriptor: number, firstRow: number): boolean;
  blankFramebuffer(descriptor: number, blank: boolean): boolean;
}

export interface CardMode {
  readonly width: number;
  readonly height: number;
  readonly preferred: boolean;
  readonly interlaced: boolean;
  /** The kernel's own record, to be handed back. */
  readonly timings: Uint8Array;
}

/** A connector with a screen on it, and a controller that can drive it. */
export interface CardOutput {
  readonly connector: number;
  readonly controller: number;
  readonly modes: readonly CardMode[];
}

/** XRGB8888 pixels, to be mapped from the card's descriptor. */
export interface CardBuffer {
  readonly framebuffer: number;
  readonly stride: number;
  readonly offset: number;
  readonly length: number;
}

/** For a DRM card. Closing its descriptor frees all that these make. */
export interface CardFunctions {
  cardOutputs(descriptor: number): CardOutput[];
  /** Throws if another program is driving the card. */
  claimCard(descriptor: number): void;
  createCardBuffer(descriptor: number, width: number, height: number): CardBuffer;
  /** A framebuffer of 0 switches the output off. */
  showCardBuffer(
    descriptor: number,
    controller: number,
    connector: number,
    framebuffer: number,
    timings: Uint8Array,
  ): void;
  /** If the driver accepts, the descriptor becomes readable once the flip is on screen. */
  flipCardBuffer(descriptor: number, controller: number, framebuffer: number): boolean;
  markCardBufferDirty(descriptor: number, framebuffer: number): void;
}

export interface TerminalFunctions {
  terminalHasDisplayServer(descriptor: number): boolean;
  claimTerminal(descriptor: number): Handle<"terminal">;
}

export interface InputFunctions {
  /** The kernel's `KEY_` and `BTN_` names. */
  keyCodes(): Record<string, number>;
  inputIdentity(descriptor: number): InputIdentity;
  inputProperties(descriptor: number): number[];
  inputCodes(descriptor: number, type: number): number[];
  inputAxis(descriptor: number, code: number): AxisRange & { readonly value: number };
  inputPressedKeys(descriptor: number): number[];
  inputSlotValues(descriptor: number, code: number, slotCount: number): number[];
  grabInput(descriptor: number): void;
  useMonotonicInputClock(descriptor: number): void;
  /** Four numbers an event: milliseconds, type, code and value. */
  readInput(descriptor: number): Float64Array;
  createPoller(onReadable: (descriptor: number) => void): Handle<"poller">;
  /** Asks for one call of the poller's listener. */
  armPoller(poller: Handle<"poller">, descriptor: number): void;
}

export interface SerialFunctions {
  /** A `baud` of 0 keeps the port's speed. `parity` is 0 for none, 1 for even and 2 for odd. */
  configureSerial(descriptor: number, baud: number, dataBits: number, parity: number, stopBits: number): void;
  discardSerialOutput(descriptor: number): void;
}

export interface PtyFunctions {
  /** Each of the words and of the `NAME=value` variables ends in a NUL. A `user` of -1 is the caller's. */
  startInPty(
    file: string,
    words: string,
    variables: string,
    columns: number,
    rows: number,
    user: number,
    group: number,
  ): [master: number, output: number, process: number];
  resizePty(master: number, columns: number, rows: number): void;
  /** Its exit status, or the negative of the signal that ended it. Undefined while it runs. */
  processOutcome(process: number, reap: boolean): number | undefined;
}

export interface Addon
  extends ImageFunctions,
    CompositorFunctions,
    MeshFunctions,
    FramebufferFunctions,
    CardFunctions,
    TerminalFunctions,
    InputFunctions,
    SerialFunctions,
    PtyFunctions {
  release(handle: Handle<string>): boolean;
  liveResources(): number;
  /** 16 hex digits that tell contents apart by accident, not by design. Loading node:crypto delays a start. */
  hashBytes(bytes: Uint8Array): string;
  /** Gives freed heap back to the system. */
  trimMemory(): void;
  /** From here on, the whole process does that sooner. `trimMemory` cannot reach the end of another thread's heap. */
  keepHeapSmall(): void;
}

let loaded: Addon | undefined;

function load(): Addon {
  const architecture = process.arch === "arm" ? "armhf" : process.arch;
  const file = process.env.QUAYSIDE_ADDON ?? packagePath("build/native", architecture, "quayside.node");
  try {
    return createRequire(import.meta.url)(file) as Addon;
  } catch (error) {
    const remedy = `run "make -f native/addon.mk" in ${packagePath()}, with make and g++ installed`;
    throw new Refusal(`the native addon cannot be loaded (${causeOf(error).split("\n")[0]}); ${remedy}`);
  }
}

export function addon(): Addon {
  loaded ??= load();
  return loaded;
}
