/** Which members of a ZIP of frames each state plays, and how fast. docs/pictures.md has the format. */
import { parse, TomlError } from "smol-toml";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { decodeText } from "../../base/text-file.ts";
import { ANIMATION_STATES, type AnimationState, type Frame, type Sequences } from "./picture.ts";
import { type Member, memberPath } from "./zip.ts";

export const FRAME_LIST = "animation.toml";
const FORMAT = 1;
const DEFAULT_MILLISECONDS = 100;
/** No screen shows a shorter frame, and a longer one is a slip of the unit. */
const [MIN_MILLISECONDS, MAX_MILLISECONDS] = [10, 3_600_000];

type Table = Readonly<Record<string, unknown>>;

export interface FrameList {
  readonly frames: readonly Frame<Member>[];
  readonly sequences: Sequences;
}

export function isState(name: string | undefined): name is AnimationState {
  return ANIMATION_STATES.some((state) => state === name);
}

class Settings {
  readonly root: Table;

  constructor(private readonly text: string) {
    try {
      this.root = parse(text);
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      throw new Refusal(`${FRAME_LIST}:${error.line}: ${error.message.split("\n")[0]}`);
    }
  }

  /** At the line of a key, which is looked for after its table's heading. */
  fault(table: string | undefined, key: string, message: string): Refusal {
    const lines = this.text.split("\n").map((line) => line.replace(/[\s"'[]/g, ""));
    const start = table ? lines.findIndex((line) => line.startsWith(`${table}]`)) : 0;
    const found = lines.findIndex((line, index) => index >= start && line.split(/[=\]]/)[0] === key);
    return new Refusal(`${FRAME_LIST}:${Math.max(found, start, 0) + 1}: ${message}`);
  }

  table(state: AnimationState | undefined, keys: readonly string[]): Table {
    const table = state ? (this.root[state] ?? {}) : this.root;
    if (typeof table !== "object" || Array.isArray(table))
      throw this.fault(undefined, state ?? "", `write [${state}] as a heading`);
    const unknown = Object.keys(table).find((key) => !keys.includes(key));
    if (unknown === undefined) return table as Table;
    const hint = didYouMean(unknown, keys) || `; the keys are ${keys.join(", ")}`;
    throw this.fault(state, unknown, `unknown key ${quoted(unknown)}${hint}`);
  }
}

function membersOf(
  state: AnimationState,
  names: unknown,
  pictures: readonly Member[],
  settings: Settings,
): Member[] {
  const stateOf = ({ path }: Member): string => path.split("/").slice(0, -1).find(isState) ?? "normal";
  if (names === undefined) return pictures.filter((member) => stateOf(member) === state);
  if (!Array.isArray(names)) throw settings.fault(state, "frames", 'write frames = ["a.png", "b.png"]');
  const byPath = new Map(pictures.map((member) => [member.path, member]));
  return names.map((name: unknown) => {
    const path = memberPath(String(name));
    const member = byPath.get(`${state}/${path}`) ?? byPath.get(path);
    if (member) return member;
    const hint = didYouMean(path, byPath.keys()) || "; add it";
    throw settings.fault(state, "frames", `no picture ${quoted(String(name))} in the archive${hint}`);
  });
}

function timed(state: AnimationState, members: Member[], own: unknown, settings: Settings): Frame<Member>[] {
  const given = own ?? settings.root.milliseconds ?? DEFAULT_MILLISECONDS;
  return members.map((image, index) => {
    const milliseconds: unknown =
      Array.isArray(given) && given.length === members.length ? given[index] : given;
    if (
      typeof milliseconds === "number" &&
      milliseconds >= MIN_MILLISECONDS &&
      milliseconds <= MAX_MILLISECONDS
    )
      return { image, milliseconds };
    throw settings.fault(
      own === undefined ? undefined : state,
      "milliseconds",
      `milliseconds must be from ${MIN_MILLISECONDS} to ${MAX_MILLISECONDS}, or a list of ${members.length} such`,
    );
  });
}

function playsOf(state: AnimationState, given: unknown, settings: Settings): number {
  const plays = given ?? (state === "normal" ? "forever" : 1);
  if (plays === "forever") return Number.POSITIVE_INFINITY;
  if (typeof plays === "number" && Number.isInteger(plays) && plays >= 1) return plays;
  throw settings.fault(state, "plays", 'plays must be a whole number from 1, or "forever"');
}

/** `file` is the content of the archive's settings, if it has any. */
export function readFrameList(pictures: readonly Member[], file: Buffer | undefined): FrameList {
  const settings = new Settings(file ? decodeText(file).text : `format = ${FORMAT}`);
  if (settings.root.format !== FORMAT) {
    const isNewer = Number(settings.root.format) > FORMAT;
    const message = isNewer
      ? "this format is newer than this Quayside; update it"
      : `write format = ${FORMAT}`;
    throw settings.fault(undefined, "format", message);
  }
  settings.table(undefined, ["format", "milliseconds", ...ANIMATION_STATES]);

  let frames: Frame<Member>[] = [];
  const sequences: { -readonly [State in AnimationState]?: Sequences[State] } = {};
  for (const state of ANIMATION_STATES) {
    const table = settings.table(state, ["frames", "milliseconds", "plays"]);
    const members = membersOf(state, table.frames, pictures, settings);
    if (members.length === 0) continue;
    sequences[state] = {
      first: frames.length,
      count: members.length,
      plays: playsOf(state, table.plays, settings),
    };
    frames = frames.concat(timed(state, members, table.milliseconds, settings));
  }
  const { normal } = sequences;
  if (normal) return { frames, sequences: { ...sequences, normal } };
  throw new Refusal("the ZIP archive has no frames for the normal state; put them in a folder named normal");
}
