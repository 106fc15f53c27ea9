import { Command, type Option } from "commander";
import { parseSize } from "../base/geometry.ts";
import { packageVersion } from "../base/package.ts";
import { Refusal } from "../base/refusal.ts";
import { parseInteger, parseTime } from "../base/values.ts";
import { SETTINGS, type Settings } from "../service/settings.ts";
import { addBundleCommands } from "./bundle-commands.ts";
import type { CheckOptions } from "./check.ts";
import { addCtl, addFleet } from "./control-commands.ts";
import type { ImageOptions } from "./image.ts";
import type { ReplayOptions } from "./input.ts";
import { checked, conclude, settingOption } from "./options.ts";
import type { RenderOptions } from "./render.ts";

const THEME_HELP = "a bundled theme's name, a folder, an archive, a wharf file or a skin XML file";

function allowOption(): Option {
  const help = "take this program as allowed, though it is never started (repeatable)";
  return Object.assign(settingOption("allow"), { description: help });
}

function allowFeedOption(): Option {
  const help = "take this site or path as allowed for feeds, though none is fetched (repeatable)";
  return Object.assign(settingOption("allowFeed"), { description: help });
}

/** A name with no ending, such as /dev/stdout, gets a PNG. */
function parseOutput(file: string): ImageOptions["output"] {
  if (/\.jpe?g$/i.test(file)) return { file, format: "JPEG" };
  if (/\.png$|(^|\/)[^.]+$/i.test(file)) return { file, format: "PNG" };
  throw new Refusal("only PNG and JPEG can be written; end the name with .png or .jpg");
}

type RunKiosk = (flags: Partial<Settings>, configFile: string | undefined) => Promise<void>;

const runUntilStopped: RunKiosk = async (flags, configFile) =>
  (await import("./run.ts")).run(flags, configFile);

function addRun(program: Command, runKiosk: RunKiosk): void {
  const run = program.command("run").description("run the kiosk").argument("[THEME]", THEME_HELP);
  run.option("--config <FILE>", "a settings file with a key for each of these flags");
  for (const key of Object.keys(SETTINGS) as (keyof Settings)[]) {
    if (key !== "theme") run.addOption(settingOption(key));
  }
  run.action(
    async (theme: string | undefined, { config, ...flags }: Partial<Settings> & { config?: string }) => {
      await runKiosk({ ...flags, ...(theme !== undefined && { theme }) }, config);
    },
  );
}

function addRender(program: Command): void {
  program
    .command("render")
    .description("draw one frame of a theme to a PNG file")
    .argument("<THEME>", THEME_HELP)
    .option("-o, --output <FILE.png>", "where to write the picture")
    .option("--size <WxH>", "the screen's size (default: the theme's design size)", checked(parseSize))
    .option("--time <ISO>", "what the clock shows (default: 2026-06-05T10:09)", checked(parseTime))
    .option(
      "--do <COMMAND>",
      "run a command first (repeatable)",
      (line: string, lines: string[]) => [...lines, line],
      [],
    )
    .option("--tree", "print the scene as JSON")
    .addOption(allowOption())
    .addOption(allowFeedOption())
    .addOption(settingOption("search").default([], "none"))
    .action(async (theme: string, options: RenderOptions, command: Command) => {
      if (!options.output && !options.tree) command.error("error: give -o FILE.png, or --tree");
      await (await import("./render.ts")).render(theme, options);
    });
}

function addCheck(program: Command): void {
  program
    .command("check")
    .description("list a theme's errors and warnings")
    .argument("<THEME>", THEME_HELP)
    .option("--json", "print them as JSON")
    .addOption(allowOption())
    .addOption(allowFeedOption())
    .addOption(settingOption("search").default([], "none"))
    .action(async (theme: string, options: CheckOptions) =>
      conclude(await (await import("./check.ts")).check(theme, options)),
    );
}

function addImage(program: Command): void {
  program
    .command("image")
    .description("read a picture as the kiosk would, and write it as a PNG or a JPEG")
    .argument("<FILE>", "a picture of any format that the kiosk reads")
    .requiredOption("-o, --output <FILE.png>", "where to write it; FILE.jpg for a JPEG", checked(parseOutput))
    .option("--fit <WxH>", "scale it to the most that fits this size, keeping its shape", checked(parseSize))
    .option(
      "--quality <1-100>",
      "of a JPEG (default: 90)",
      checked((text) => parseInteger(text, 1, 100)),
    )
    .option("--scheme <FILE>", "a colorscheme file for an image script (default: AfterStep's own)")
    .addOption(settingOption("gamma"))
    .addOption(settingOption("memory"))
    .addOption(settingOption("search").default([], "none"))
    .action(async (file: string, options: ImageOptions) =>
      (await import("./image.ts")).convertImage(file, options),
    );
}

function addInput(program: Command): void {
  const input = program.command("input").description("list, record and replay input devices");
  input
    .command("list")
    .description("show each device and what it would be used as")
    .action(async () => conclude((await import("./input.ts")).listInput()));
  input
    .command("record")
    .description("write a device's events to standard output, in evemu's format")
    .argument("<DEVICE>", "such as /dev/input/event0")
    .action(async (path: string) => (await import("./input.ts")).recordInput(path));
  input
    .command("replay")
    .description("print what the kiosk makes of an evemu recording, as JSON lines")
    .argument("<FILE>")
    .requiredOption("--size <WxH>", "the panel's size, before rotation", checked(parseSize))
    .addOption(settingOption("rotate").default(0))
    .addOption(settingOption("calibration"))
    .action(async (file: string, options: ReplayOptions) =>
      (await import("./input.ts")).replayInput(file, options),
    );
}

/** The command line. Each command's code is loaded only when it runs. */
export function createProgram(runKiosk: RunKiosk = runUntilStopped): Command {
  const program = new Command("quayside")
    .description("A kiosk on the Linux framebuffer.")
    .version(packageVersion());
  program.exitOverride();
  addRun(program, runKiosk);
  for (const add of [addRender, addCheck, addBundleCommands, addImage, addCtl, addFleet, addInput])
    add(program);
  return program;
}
