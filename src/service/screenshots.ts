import { mkdirSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Clock } from "../base/clock.ts";
import { writeDurably } from "../base/durable-file.ts";
import { intersect, type Rect, type Rotation, rectOf } from "../base/geometry.ts";
import { causeOf } from "../base/refusal.ts";
import { formatLocalTime } from "../base/wall-time.ts";
import { type Call, type Command, command } from "../commands/command.ts";
import { CommandError } from "../commands/command-error.ts";
import { optional, phrase } from "../commands/parameters.ts";
import { namesIn } from "../device/system-files.ts";
import type { Codecs } from "../graphics/codecs/codecs.ts";
import type { Scene } from "../scene/scene.ts";
import { answerTo } from "./late-answer.ts";

/** The oldest go to make room, so a visitor cannot fill the card. A 1080p picture of a photo takes 3 MiB. */
export const MAX_SCREENSHOTS = 50;
export const MAX_SCREENSHOT_BYTES = 32 * 2 ** 20;
/** Nor can a visitor or a script wear the card out. */
export const MAX_THEME_SHOTS_AN_HOUR = 60;
/** Each holds its pixels until it is written. */
const MAX_PENDING = 2;
/** In characters, of which each may take four of a file name's 255 bytes. */
const MAX_NAME_LENGTH = 60;
const HOUR_MILLISECONDS = 3_600_000;

export interface Camera {
  readonly scene: Scene;
  readonly display: { readonly rotation: Rotation };
  readonly codecs: Codecs;
  readonly clock: Clock;
  readonly log: (message: string) => void;
}

export interface ShotSources {
  /** These throw a `CommandError` where there is no such thing. */
  stateFolder(): string;
  windowBounds(call: Call): { readonly frame: Rect; readonly content: Rect };
}

/** Only the last part of a path counts, and that without its ending. */
function stemOf(typed: string): string {
  const stem = basename(typed.replaceAll("\\", "/")).replace(/\.[a-z]{3,4}$/i, "");
  const plain = stem.replace(/[^\p{L}\p{M}\p{N} ._-]/gu, "_").replace(/^\.+/, "");
  return [...plain].slice(0, MAX_NAME_LENGTH).join("");
}

function unusedStem(folder: string, subject: string, now: Date): string {
  const first = `${subject}-${formatLocalTime(now).replace("T", "-").replaceAll(":", "")}`;
  const taken = namesIn(folder);
  let stem = first;
  for (let number = 2; taken.includes(`${stem}.png`); number++) stem = `${first}-${number}`;
  return stem;
}

function makeRoom(folder: string, needed: number, replaced: string): void {
  const newestFirst = namesIn(folder)
    .filter((name) => name.endsWith(".png") && name !== replaced)
    .map((name) => ({ file: join(folder, name), details: statSync(join(folder, name)) }))
    .sort((a, b) => b.details.mtimeMs - a.details.mtimeMs);
  let bytes = needed;
  for (const [index, { file, details }] of newestFirst.entries()) {
    bytes += details.size;
    if (index + 1 >= MAX_SCREENSHOTS || bytes > MAX_SCREENSHOT_BYTES) rmSync(file);
  }
}

/** Saves pictures of the screen in `screenshots/` of the state folder, and nowhere else. */
export class Screenshots {
  private pending = 0;
  private themeShotTimes: number[] = [];

  readonly commands: readonly Command[] = [
    this.shot("TakeScreenShot", "screen", "the screen", () => rectOf(this.camera.scene)),
    this.shot(
      "TakeFrameShot",
      "frame",
      "a window with its frame",
      (call) => this.sources.windowBounds(call).frame,
    ),
    this.shot(
      "TakeWindowShot",
      "window",
      "a window's content",
      (call) => this.sources.windowBounds(call).content,
    ),
  ];

  constructor(
    private readonly camera: Camera,
    private readonly sources: ShotSources,
  ) {}

  private shot(name: string, subject: string, what: string, boundsFor: (call: Call) => Rect): Command {
    return command({
      name,
      summary: `Save ${what} as a PNG in the state folder. Answers with the file.`,
      right: "theme",
      titled: true,
      parameters: { name: optional(phrase) },
      run: ({ name: typed = "" }, call) => {
        const folder = join(this.sources.stateFolder(), "screenshots");
        const part = this.onScreen(boundsFor(call));
        this.admit(call);
        const saved = this.save(
          part,
          folder,
          () => stemOf(typed) || unusedStem(folder, subject, this.camera.clock.date()),
        );
        return answerTo(call, saved, this.camera.log);
      },
    });
  }

  private onScreen(bounds: Rect): Rect {
    const part = intersect(bounds, rectOf(this.camera.scene));
    if (part) return part;
    throw new CommandError("not-found", "the window is not on the screen; bring it into view");
  }

  private admit({ right }: Call): void {
    if (this.pending >= MAX_PENDING)
      throw new CommandError("limit", "screenshots are still being saved; try again in a moment");
    if (right === "admin") return;
    const now = this.camera.clock.now();
    this.themeShotTimes = this.themeShotTimes.filter((time) => now - time < HOUR_MILLISECONDS);
    if (this.themeShotTimes.length >= MAX_THEME_SHOTS_AN_HOUR)
      throw new CommandError(
        "limit",
        `a theme may take ${MAX_THEME_SHOTS_AN_HOUR} screenshots an hour; try later`,
      );
    this.themeShotTimes.push(now);
  }

  private async save(part: Rect, folder: string, stem: () => string): Promise<string> {
    const { scene, display, codecs } = this.camera;
    const bitmap = scene.capture(part, display.rotation);
    this.pending++;
    try {
      const png = await codecs.encodePng(() => bitmap);
      if (png.length > MAX_SCREENSHOT_BYTES) throw new Error("the picture is too large");
      const name = `${stem()}.png`;
      mkdirSync(folder, { recursive: true });
      makeRoom(folder, png.length, name);
      writeDurably(join(folder, name), png);
      return join(folder, name);
    } catch (error) {
      throw new CommandError("limit", `${folder}: the screenshot cannot be saved: ${causeOf(error)}`);
    } finally {
      this.pending--;
    }
  }
}
