import { type Command, command } from "../../commands/command.ts";
import { phrase } from "../../commands/parameters.ts";
import { fileCommand } from "./change-commands.ts";
import { FILE_KINDS } from "./file-kinds.ts";
import type { Session } from "./session.ts";

const KINDS: Readonly<Record<string, keyof typeof FILE_KINDS>> = {
  InstallLook: "look",
  InstallFeel: "feel",
  InstallColorscheme: "colorscheme",
  InstallBackground: "background",
  InstallFont: "font",
  InstallIcon: "icon",
  InstallTile: "tile",
  InstallThemeFile: "theme",
};

/** What is installed reaches every theme, and outlasts the one that brought it, so no theme may install. */
export function installCommands(session: Session): Command[] {
  const installers = Object.entries(KINDS).map(([name, key]) =>
    fileCommand(session, {
      name,
      summary: `Check this ${FILE_KINDS[key].noun}, and copy it to the installed \`${FILE_KINDS[key].folder}/\`.`,
      right: "admin",
      kind: FILE_KINDS[key],
      reloads: false,
      use: async (file) => (await import("./installed-files.ts")).install(file, key, session),
    }),
  );
  const uninstaller = command({
    name: "Uninstall",
    summary: "Remove an installed file, named as its Install command answered.",
    right: "admin",
    parameters: { file: phrase },
    run: ({ file }, call) =>
      session.inTurn(call, async () => (await import("./installed-files.ts")).uninstall(file, session)),
  });
  return [...installers, uninstaller];
}
