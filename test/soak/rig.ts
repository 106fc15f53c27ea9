/** The service as `quayside run` wires it, on a virtual display and a clock that the soak moves. */
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { ManualClock } from "../../src/base/clock.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { Logbook, MAX_LOG_ENTRIES } from "../../src/base/logbook.ts";
import { type Answer, runLine } from "../../src/control/answer.ts";
import { FAMILIES } from "../../src/graphics/text/bundled-fonts.ts";
import { Typesetter } from "../../src/graphics/text/typesetter.ts";
import { Service } from "../../src/service/service.ts";
import { openTheme } from "../../src/service/session/chosen-theme.ts";
import { SettingChanges } from "../../src/service/setting-changes.ts";
import { defaultSettings, readSettings, showSettings } from "../../src/service/settings.ts";
import { StateFolder } from "../../src/service/state-folder.ts";
import { folderWith } from "../support/files.ts";
import { eventually } from "../support/service.ts";
import { FaultTrap } from "./fault-trap.ts";

export const THEMES = ["harbour", "classic", "panel", "menuboard"];
/** The variables that commands may make. */
export const SPARE_VARIABLES = ["tank", "größe", "a.b-c", "heartbeat"];
/** What commands may put on the screen. */
export const TEXTS = [
  "ferry",
  "Café crème",
  "مرحبا",
  "שלום 12",
  "東京",
  "नमस्ते",
  "a\u0301\u200d😀",
  "{town}",
  "%s <b>&amp;",
  "x ".repeat(150),
];
const SCREEN = { width: 480, height: 320 };
const DAY = 86_400_000;
const REMEMBERED_STEPS = 12;
/** By the wall clock. It only keeps a run from hanging. */
const PATIENCE_SECONDS = 240;
const OF_FILES = /^(FSReq|CloseReq|Immediate)/;

/** With a `grain`, no timer is shorter than that, as on a slow board. So simulated time costs fewer frames. */
class CoarseClock extends ManualClock {
  grain = 0;

  override after(milliseconds: number, action: () => void) {
    return super.after(Math.max(milliseconds, this.grain), action);
  }
}

export class Rig {
  readonly clock = new CoarseClock(new Date(2026, 5, 5, 10, 9));
  readonly trap = new FaultTrap();
  readonly logbook = new Logbook(this.trap.readLog);
  readonly state = StateFolder.open(folderWith());
  readonly service: Service;
  readonly kiosk: Service["kiosk"];
  /** On loopback. */
  url = "";
  socketPath = "";
  /** What has been done, by kind. */
  tally: Record<string, number> = {};
  /** Of every step, so two runs with the same digest did the same. */
  digest = 0;
  private readonly steps: string[] = [];
  private readonly unanswered = new Set<{ readonly line: string }>();
  private readonly decoding = new Set<Promise<unknown>>();
  private readonly settings;
  private workers = 0;

  /** Rigs that share the folder `pictures` decode each picture once between them. */
  static async start(theme: string, pictures = folderWith()): Promise<Rig> {
    const rig = new Rig(theme);
    symlinkSync(pictures, join(rig.state.path, "pictures"));
    await rig.patiently("the start", rig.open(theme)).catch((error) => {
      rig.dispose();
      throw error;
    });
    return rig;
  }

  private constructor(theme: string) {
    const { state, clock, logbook } = this;
    const display = { kind: "virtual", panel: SCREEN };
    this.settings = { ...defaultSettings(), theme, display, state: state.path, keyboard: ["us", "de", "ru"] };
    // With no allowed program, no board and no way to quit, nothing that a finger finds can reach this machine.
    this.service = new Service({ ...this.settings, threads: 1 }, { state, clock, log: logbook.write });
    this.kiosk = this.service.kiosk;
    for (const method of ["loadBitmap", "loadAnimation", "loadThreePiece", "kindOf", "encodePng"])
      this.follow(this.kiosk.codecs, method);
  }

  note(kind: string, detail: string): void {
    const step = `${kind} ${detail.slice(0, 200)}`;
    this.tally[kind] = (this.tally[kind] ?? 0) + 1;
    if (this.steps.push(step) > REMEMBERED_STEPS) this.steps.shift();
    for (let index = 0; index < step.length; index++)
      this.digest = (Math.imul(this.digest, 31) + step.charCodeAt(index)) | 0;
  }

  get lastSteps(): readonly string[] {
    return this.steps;
  }

  /** As a console sends it. It must have been answered by the next rest. */
  send(line: string): Promise<Answer> {
    const asked = { line };
    this.unanswered.add(asked);
    return runLine(line, { right: "admin" }, this.kiosk).finally(() => this.unanswered.delete(asked));
  }

  /** For a command that must succeed. */
  async order(line: string) {
    const answer = await this.patiently(line, this.send(line));
    assert.ok(answer.ok, `${line}: ${answer.message}`);
    return answer.result;
  }

  async patiently<Result>(what: string, work: Promise<Result>): Promise<Result> {
    let limit: NodeJS.Timeout | undefined;
    const tooLong = new Promise<never>((_, reject) => {
      limit = setTimeout(() => reject(new Error(`${what} never finished`)), PATIENCE_SECONDS * 1000);
    });
    return Promise.race([work, tooLong]).finally(() => clearTimeout(limit));
  }

  /** Waits for decoders and files, so that what comes next does not depend on their speed. Throws any fault. */
  async catchUp(): Promise<void> {
    for (;;) {
      await nextTurn();
      if (this.decoding.size > 0) await this.patiently("a picture", Promise.all(this.decoding));
      else if (process.getActiveResourcesInfo().some((name) => OF_FILES.test(name))) await sleep(0);
      else break;
    }
    if (this.trap.faults.length > 0) throw new Error([...new Set(this.trap.faults.splice(0))].join("\n"));
  }

  /** Lets time pass in about so many frames. */
  async pass(milliseconds: number, frames = 4): Promise<void> {
    this.clock.grain = milliseconds / frames;
    for (let frame = 0; frame < frames; frame++) {
      // The frame that is asked for last must not be a long way off.
      if (frame === frames - 1) this.clock.grain = 0;
      if (frame < frames - 1) this.clock.advance(milliseconds / (frames - 1));
      await this.catchUp();
    }
    this.kiosk.frames.drawNow();
  }

  /** The screen must show the whole scene as it would be drawn afresh, and not be black. */
  look(): void {
    const { frames, display, scene, light } = this.kiosk;
    frames.drawNow();
    const shown = display.surface.toBitmap().rgba;
    assert.ok(frames.healthy, "frames fail");
    assert.ok(!light.isLit || shown.some((byte, at) => at % 4 < 3 && byte > 0), "the screen is black");
    const isFresh = Buffer.compare(shown, scene.capture(scene, display.rotation).rgba) === 0;
    assert.ok(isFresh, "a change has not reached the screen");
  }

  /** Brings the kiosk to the same state each time, without loading its theme again. */
  async rest(): Promise<void> {
    const { kiosk, clock } = this;
    // The tables of layouts and of dead keys are read on first use.
    for (const line of ["Keyboard ru", "SendKey KEY_A", "Keyboard de", "SendKey KEY_EQUAL", "SendKey KEY_A"])
      await this.order(line);
    for (const line of ["AdminPanel close", "Screen on", "Brightness 100", "Keyboard us", "SetSelection x"])
      await this.order(line);
    // Prompts, functions and waits all give up in the end.
    await this.pass(DAY - (clock.now() % DAY), 12);
    for (const line of ["Wake", "SendKey Escape", "CloseMenus", "HideKeyboard", "Withdraw * off"])
      await this.send(line);
    for (const { number } of await this.order("Windows")) await this.send(`OnWindow #${number} Close`);
    kiosk.variables.setAll([...SPARE_VARIABLES.map((name) => [name, 0]), ...kiosk.theme.variables]);
    await this.order("Idle");
    await this.pass(2000);
    await this.order("Wake");
    await this.pass(20_000);
    await this.patiently("settling", kiosk.settle());
    this.look();
    assert.deepEqual([...this.unanswered], [], "commands were never answered");
    await this.levelCaches();
    await eventually("the decoder has ended", () => kiosk.codecs.worker === undefined, PATIENCE_SECONDS, 20);
    await eventually("its thread has ended", () => this.workers === 0, PATIENCE_SECONDS, 5);
  }

  dispose(): void {
    process.off("worker", this.countWorker);
    this.service.dispose();
    this.trap.dispose();
  }

  private readonly countWorker = (worker): void => {
    this.workers++;
    worker.once("exit", () => this.workers--);
  };

  private async open(source: string): Promise<void> {
    const { service, state, logbook, settings } = this;
    const diagnostics = new Diagnostics();
    process.on("worker", this.countWorker);
    const startedWith = {
      changes: new SettingChanges(state.path, undefined, diagnostics),
      values: () => showSettings(settings),
      readAll: (source) => ({ ...settings, ...readSettings(source, state.path) }),
    };
    const remote = await service.openRemote({ startedWith, logbook, addresses: () => [] }, this.trap.add);
    this.url = await remote.openHttp({ host: "127.0.0.1", port: 0 }, undefined);
    this.socketPath = remote.socket.path;
    const origin = { source, searchPaths: settings.search, state: state.path };
    const theme = openTheme(origin, diagnostics, logbook.write);
    await this.kiosk.updates.start(
      source,
      diagnostics,
      () => theme ?? assert.fail(diagnostics.errors[0].message),
    );
    service.carryOn();
  }

  /** These are meant to grow up to a limit, so they are either emptied or filled. */
  private async levelCaches(): Promise<void> {
    const { images } = this.kiosk;
    const typesetter = await Typesetter.load();
    for (const family of Object.keys(FAMILIES)) {
      for (const weight of ["regular", "bold"])
        typesetter.measure(TEXTS.join(" "), { family, weight, size: 12, italic: false });
    }
    for (const { outlines } of typesetter.library.bundledFaces.values()) outlines.clear();
    assert.ok(images.figures.bytes <= images.budget, "the pictures in memory are over their budget");
    for (const { name, references } of images.list()) if (references === 0) images.forget(name);
    for (let line = 0; line < MAX_LOG_ENTRIES; line++) this.logbook.write("at rest");
  }

  private follow(codecs, method: string): void {
    const original = codecs[method].bind(codecs);
    codecs[method] = (...given) => {
      const work = original(...given);
      const forget = () => this.decoding.delete(ended);
      const ended = work.then(forget, forget);
      this.decoding.add(ended);
      return work;
    };
  }
}
