/** AfterStep's two kinds of theme: a text file that names a look and its companions, and an archive of them. */
import { Diagnostics, formatDiagnostic } from "../../base/diagnostics.ts";
import { Refusal } from "../../base/refusal.ts";
import { readTextFile } from "../../base/text-file.ts";
import type { ArchiveParts } from "../../theme/archive-parts.ts";
import type { Choices } from "../../theme/choices.ts";
import { configLines } from "../../theme/config-lines.ts";
import { isArchiveName } from "../../update/bundle/bundle-name.ts";
import { backgroundChoice } from "./backgrounds.ts";
import { FILE_KINDS } from "./file-kinds.ts";
import type { Session } from "./session.ts";

const PART_OF_COMMAND: Readonly<Record<string, keyof ArchiveParts>> = {
  ChangeLook: "look",
  ChangeFeel: "feel",
  ChangeColorscheme: "colorscheme",
  Background: "background",
  BackgroundForeign: "background",
};

/** `base`, with these parts chosen. */
export async function choicesOf(
  { background, ...others }: ArchiveParts,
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
  const parts: ArchiveParts = {};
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
