/** The files that every theme can use, laid out as in AfterStep's folder of the user's own. */
import { mkdirSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { writeDurably } from "../../base/durable-file.ts";
import { quoted } from "../../base/printable.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { readBoundedFile } from "../../base/text-file.ts";
import { CommandError } from "../../commands/command-error.ts";
import { namesIn } from "../../device/system-files.ts";
import { inspectFont } from "../../graphics/text/font-file.ts";
import { FONT_EXTENSION } from "../../graphics/text/font-name.ts";
import type { Choices } from "../../theme/choices.ts";
import { checkPicture } from "./backgrounds.ts";
import { FILE_KINDS } from "./file-kinds.ts";
import { INSTALLED_FOLDER } from "./origin.ts";
import type { Session } from "./session.ts";
import { readThemeFile } from "./theme-files.ts";

/** Room for a dozen photos and a large font, and still a small part of the smallest card. */
const MAX_INSTALLED_BYTES = 64 * 2 ** 20;
/** A file is copied through memory. A phone's photo or a Chinese font fits. */
const MAX_FILE_BYTES = 24 * 2 ** 20;
/** More than all of AfterStep's own icons. */
export const MAX_INSTALLED_FILES = 1000;

type Kind = keyof typeof FILE_KINDS;
type Check = (file: string, session: Session) => unknown;

const trial = (session: Session, change: Choices): Promise<unknown> =>
  session.read({ ...session.current.choices, ...change });
const picture: Check = (file, session) => checkPicture(file, session, session.current.theme);

function checkFont(file: string): void {
  try {
    if (!FONT_EXTENSION.test(file)) throw new Refusal("a font's name must end in .ttf or .otf; rename it");
    inspectFont(file);
  } catch (error) {
    throw new Refusal(`${file}: ${causeOf(error)}`);
  }
}

const CHECKS: Readonly<Record<Kind, Check>> = {
  look: (look, session) => trial(session, { look }),
  feel: (feel, session) => trial(session, { feel }),
  colorscheme: (colorscheme, session) => trial(session, { colorscheme }),
  theme: async (file, session) => trial(session, await readThemeFile(file, session)),
  background: picture,
  icon: picture,
  tile: picture,
  font: checkFont,
};

/** By their paths within the folder. */
function installedIn(root: string): string[] {
  return Object.values(FILE_KINDS).flatMap(({ folder }) =>
    namesIn(join(root, folder)).map((name) => `${folder}/${name}`),
  );
}

function requireRoom(file: string, root: string, path: string): void {
  const { size } = statSync(file);
  if (size > MAX_FILE_BYTES)
    throw new CommandError("limit", `${file} is over ${MAX_FILE_BYTES / 2 ** 20} MiB; save a smaller copy`);
  const others = installedIn(root).filter((other) => other !== path);
  const bytes = others.reduce((sum, other) => sum + statSync(join(root, other)).size, size);
  if (others.length < MAX_INSTALLED_FILES && bytes <= MAX_INSTALLED_BYTES) return;
  throw new CommandError(
    "limit",
    `at most ${MAX_INSTALLED_FILES} files of ${MAX_INSTALLED_BYTES / 2 ** 20} MiB in all can be installed; Uninstall some`,
  );
}

/** Takes the place of an installed file of the same name. Returns its path within the folder. */
export async function install(file: string, kind: Kind, session: Session): Promise<string> {
  const root = join(session.requireState(), INSTALLED_FOLDER);
  const path = `${FILE_KINDS[kind].folder}/${basename(file)}`;
  requireRoom(file, root, path);
  await CHECKS[kind](file, session);
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeDurably(join(root, path), readBoundedFile(file, MAX_FILE_BYTES));
  return path;
}

export function uninstall(name: string, session: Session): void {
  const root = join(session.requireState(), INSTALLED_FOLDER);
  const installed = installedIn(root);
  const path =
    installed.find((known) => known === name) ?? installed.find((known) => basename(known) === name);
  if (path === undefined) {
    const hint = didYouMean(
      basename(name),
      installed.map((known) => basename(known)),
    );
    throw new CommandError("not-found", `${quoted(name)} is not installed${hint}`);
  }
  rmSync(installed.length === 1 ? root : join(root, path), { recursive: true });
}
