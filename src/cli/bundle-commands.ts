import type { Command } from "commander";
import type { PackOptions } from "./pack.ts";

/** `new`, `keygen` and `pack`. Each one's code is loaded only when it runs. */
export function addBundleCommands(program: Command): void {
  program
    .command("new")
    .description("make a theme to start from")
    .argument("<DIR>", "a new or empty folder")
    .option("--from <THEME>", "copy this bundled theme, folder or archive")
    .action(async (folder: string, { from }: { from?: string }) =>
      (await import("./new-theme.ts")).newTheme(folder, from),
    );
  program
    .command("keygen")
    .description("make a key pair for signing, in minisign's format")
    .argument("[NAME]", "writes NAME.key and NAME.pub", "quayside")
    .option("--no-password", "do not ask for a password")
    .action(async (name: string, { password }: { password: boolean }) =>
      (await import("./keys.ts")).keygen(name, password),
    );
  program
    .command("pack")
    .description("check a theme and write it as an archive")
    .argument("<DIR>", "the theme's folder")
    .requiredOption("-o, --output <FILE>", "a .zip, .tar or .tar.gz")
    .option("--key <KEY>", "a secret key, with which to write FILE.minisig")
    .action(async (folder: string, options: PackOptions) =>
      (await import("./pack.ts")).pack(folder, options),
    );
}
