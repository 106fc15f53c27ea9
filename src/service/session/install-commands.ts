import { basename } from "node:path";
import { type Command, command } from "../../commands/command.ts";
import { phrase } from "../../commands/parameters.ts";
import { isArchiveName } from "../../update/bundle/bundle-name.ts";
import type { Updates } from "../updates/updates.ts";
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
};

/** The installer has a queue of its own, and takes the session's turn only to switch. */
function archiveCommands(session: Session, updates: Updates): Command[] {
  const install = (file: string, show: boolean): Promise<unknown> =>
    updates.install({ name: basename(file), source: file, show });
  const common = { right: "admin", titled: true, parameters: { file: phrase } } as const;
  return [
    command({
      ...common,
      name: "ChangeThemeFile",
      summary: "Install this bundle or AfterStep theme archive, and switch to it.",
      run: ({ file }) => install(session.find(FILE_KINDS.theme, file), true),
    }),
    command({
      ...common,
      name: "InstallThemeFile",
      summary: "Install an archive for UseTheme, or copy a theme file to the installed `themes/`.",
      run: ({ file }, call) => {
        const path = session.find(FILE_KINDS.theme, file);
        if (isArchiveName(path)) return install(path, false);
        return session.inTurn(call, async () =>
          (await import("./installed-files.ts")).install(path, "theme", session),
        );
      },
    }),
  ];
}

/** What is installed reaches every theme, and outlasts the one that brought it, so no theme may install. */
export function installCommands(session: Session, updates: Updates): Command[] {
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
  return [...installers, ...archiveCommands(session, updates), uninstaller];
}
