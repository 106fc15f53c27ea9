/** AfterStep's two kinds of theme: a text file that names a look and its companions, and an archive of them. */
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { Diagnostics, formatDiagnostic } from "../../base/diagnostics.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { readTextFile } from "../../base/text-file.ts";
import { namesIn } from "../../device/system-files.ts";
import type { Choices } from "../../theme/choices.ts";
import { configLines } from "../../theme/config-lines.ts";
import { bundleNameOf } from "../../update/bundle/bundle-name.ts";
import type { BundleLimits } from "../../update/bundle/limits.ts";
import { backgroundChoice } from "./backgrounds.ts";
import { FILE_KINDS } from "./file-kinds.ts";
import type { Session } from "./session.ts";

/** AfterStep's own theme is 20 files of 30 KB in all. This leaves room for photos and fonts. */
export const THEME_ARCHIVE_LIMITS: BundleLimits = { bytes: 64 * 2 ** 20, files: 2000 };

const ARCHIVE_NAME = /\.(tar(\.\w+)?|tgz|tbz2?)$/i;
const UNPACKED = "archive-";
const PARTS = ["look", "feel", "colorscheme", "background"] as const;
type Parts = { [Part in (typeof PARTS)[number]]?: string };

const PART_OF_COMMAND: Readonly<Record<string, keyof Parts>> = {
  ChangeLook: "look",
  ChangeFeel: "feel",
  ChangeColorscheme: "colorscheme",
  Background: "background",
  BackgroundForeign: "background",
};

export function isArchiveName(file: string): boolean {
  return ARCHIVE_NAME.test(file);
}

async function choicesOf(
  { background, ...others }: Parts,
  base: Choices,
  session: Session,
): Promise<Choices> {
  const change = { ...base, ...others };
  if (background === undefined) return change;
  const theme = await session.read({ ...session.current.choices, ...change });
  return { ...change, ...(await backgroundChoice(background, session, theme)) };
}

/** What the file's `Function "ApplyTheme"` chooses. It is not run, so that the screen changes once. */
export async function readThemeFile(file: string, session: Session): Promise<Choices> {
  if (isArchiveName(file)) throw new Refusal(`${file}: this is an archive; use ChangeThemeFile`);
  const { commands, log } = session.host;
  const diagnostics = new Diagnostics();
  const parts: Parts = {};
  let isInside = false;
  for (const { text, line } of configLines(readTextFile(file, diagnostics) ?? "")) {
    if (isInside && !/^EndFunction\b/i.test(text)) {
      try {
        const { command, values } = commands.parse(text, "theme", true);
        const part = PART_OF_COMMAND[command.name];
        if (part) parts[part] = session.find(FILE_KINDS[part], String(values.file));
        else
          log(
            formatDiagnostic({ file, line, message: `ApplyTheme does not run ${command.name}` }, "warning"),
          );
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        diagnostics.error({ file, line }, error.message);
      }
    } else {
      isInside = /^Function\s+"?ApplyTheme"?$/i.test(text);
    }
  }
  const [fault] = diagnostics.errors;
  if (fault) throw new Refusal(formatDiagnostic(fault));
  return choicesOf(parts, { theme: file }, session);
}

/** `look`, `look.Name`, `Name.look` or `looks/Name`. Old archives have empty files for the parts that they lack. */
function partsAmong(files: readonly string[]): Parts {
  const usable = files.filter((file) => !/\.mini$|\/\.[^/]*$/.test(file) && statSync(file).size > 0).sort();
  const entries = PARTS.flatMap((part) => {
    const named = new RegExp(`^${part}(\\.|$)|\\.${part}$`, "i");
    const file =
      usable.find((path) => named.test(basename(path))) ??
      usable.find((path) => basename(dirname(path)).toLowerCase() === FILE_KINDS[part].folder);
    return file === undefined ? [] : [[part, file]];
  });
  return Object.fromEntries(entries);
}

/** Unpacks an archive into a new folder within `home`, and checks it. `use` is given what it changes. */
export async function withThemeArchive(
  file: string,
  session: Session,
  home: string,
  use: (change: Choices) => Promise<unknown>,
): Promise<void> {
  const folder = join(mkdtempSync(join(home, UNPACKED)), bundleNameOf(file));
  const holds = (parent: string, path: string | undefined): boolean =>
    `${path}${sep}`.startsWith(parent + sep);
  try {
    const { unpackBundle } = await import("../../update/bundle/unpack-bundle.ts");
    const unpacked = await unpackBundle(file, folder, { limits: THEME_ARCHIVE_LIMITS }).catch(
      (error: Error) => {
        throw new Refusal(`${file}: ${error.message}`);
      },
    );
    const files = unpacked.files.map((path) => join(folder, path));
    const parts = partsAmong(files);
    if (Object.keys(parts).length === 0)
      throw new Refusal(
        `${quoted(basename(file))} holds no look, feel, colorscheme or background; choose another`,
      );
    const { choices } = session.current;
    const replaced = Object.entries(choices).filter(
      ([, path]) => choices.archive && holds(choices.archive, path),
    );
    const base = { ...Object.fromEntries(replaced.map(([name]) => [name, undefined])), archive: folder };
    await use(await choicesOf(parts, base, session));
  } finally {
    // This also clears away what a power cut left.
    const unpacked = namesIn(home).filter((name) => name.startsWith(UNPACKED));
    for (const path of unpacked.map((name) => join(home, name))) {
      if (!holds(path, session.choices.archive)) rmSync(path, { recursive: true, force: true });
    }
  }
}
