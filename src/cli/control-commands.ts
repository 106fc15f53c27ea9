import { type Command, Option } from "commander";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { parseNumber } from "../base/values.ts";
import { parseFleetName } from "../control/fleet/topics.ts";
import { parseBundleUrl, parseSha256 } from "../control/fleet/wish.ts";
import { parsePortName } from "../device/serial/port-name.ts";
import type { CtlOptions } from "./ctl/ctl.ts";
import type { DeployOptions } from "./deploy.ts";
import type { FleetOptions, SendOptions } from "./fleet.ts";
import { checked, conclude, settingOption } from "./options.ts";

function parseUrl(text: string): URL {
  const whole = text.includes("://") ? text : `http://${text}`;
  if (URL.canParse(whole) && /^https?:$/.test(new URL(whole).protocol)) return new URL(whole);
  throw new Refusal(`${quoted(text)} is not an address such as http://127.0.0.1:8080`);
}

function timeoutOption(help: string, seconds: number): Option {
  return new Option("--timeout <SECONDS>", help)
    .argParser(checked((text) => parseNumber(text, 0.1, 86_400)))
    .default(seconds);
}

export function addCtl(program: Command): void {
  program
    .command("ctl")
    .description("send a command to a running kiosk; without one, read commands from standard input")
    .argument("[COMMAND...]", "such as: Set tank 73")
    .addOption(
      new Option("--url <URL>", "the kiosk's address")
        .argParser(checked(parseUrl))
        .default(parseUrl("127.0.0.1:8080")),
    )
    .addOption(
      new Option("--serial <DEVICE[:BAUD]>", "reach it on this serial port")
        .argParser(checked(parsePortName))
        .conflicts("url"),
    )
    .option("--token <TOKEN>", "its token (default: $QUAYSIDE_TOKEN, or the one in the state folder)")
    .option("--ca <FILE>", "trust this certificate for HTTPS, in PEM")
    .option("--json", "print each answer and event as a line of JSON")
    .addOption(timeoutOption("how long to wait for an answer", 30))
    .addOption(settingOption("state"))
    .action(async (words: string[], options: CtlOptions) =>
      conclude(await (await import("./ctl/ctl.ts")).ctl(words, options)),
    );
}

/** A command of `quayside fleet`, with the flags that name the broker. */
function fleetCommand(fleet: Command, name: string, description: string): Command {
  const command = fleet.command(name).description(description);
  command.option("--config <FILE>", "take the broker from this settings file, such as a kiosk's");
  for (const key of [
    "mqtt",
    "mqttUser",
    "mqttPassword",
    "mqttCa",
    "mqttCert",
    "mqttKey",
    "mqttPrefix",
  ] as const)
    command.addOption(settingOption(key));
  return command;
}

function withAudience(command: Command): Command {
  const add = checked((text, names: string[] = []) => [...names, parseFleetName(text)]);
  return command
    .option("--group <GROUP>", "only the devices of this group (repeatable)", add)
    .option("--device <NAME>", "only this device (repeatable)", add)
    .option("--json", "print a JSON array");
}

export function addFleet(program: Command): void {
  const fleet = program.command("fleet").description("reach many kiosks through their MQTT broker");
  withAudience(fleetCommand(fleet, "list", "show each device, and whether it is online")).action(
    async (options: FleetOptions) => (await import("./fleet.ts")).listFleet(options),
  );
  withAudience(fleetCommand(fleet, "send", "send a command, and show each device's outcome"))
    .argument("<COMMAND...>", "such as: Set notice Closed")
    .option("--retain", "also have each device that is off run it, once, when it connects")
    .addOption(timeoutOption("how long to wait for the answers", 15))
    .action(async (words: string[], options: SendOptions) =>
      conclude(await (await import("./fleet.ts")).sendToFleet(words, options)),
    );
  withAudience(fleetCommand(fleet, "deploy", "have devices fetch and install a theme, a few of them first"))
    .argument("<URL>", "where the devices can fetch its archive", checked(parseBundleUrl))
    .option(
      "--sha256 <HASH>",
      "the archive's hash (default: that of what the URL gives now)",
      checked(parseSha256),
    )
    .addOption(new Option("--file <FILE>", "take the hash from this copy of the archive").conflicts("sha256"))
    .option(
      "--canary <PERCENT>",
      "the share of the online devices that tries it first",
      checked((text) => parseNumber(text.replace(/%$/, ""), 0, 100)),
      10,
    )
    .option(
      "--settle <SECONDS>",
      "how long those must stay up with it",
      checked((text) => parseNumber(text, 0, 86_400)),
      30,
    )
    .addOption(timeoutOption("how long to wait for each round of installs", 600))
    .action(async (url: string, options: DeployOptions) =>
      conclude(await (await import("./deploy.ts")).deploy(url, options)),
    );
  fleetCommand(fleet, "forget", "take a retired device off the list")
    .argument("<NAME>", "its name", checked(parseFleetName))
    .action(async (name: string, options: FleetOptions) =>
      (await import("./fleet.ts")).forgetDevice(name, options),
    );
}
