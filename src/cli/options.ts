import { InvalidArgumentError, Option } from "commander";
import { Refusal } from "../base/refusal.ts";
import { keyOf, SETTINGS, type Setting, type Settings } from "../service/settings.ts";

/** Makes a refused value a usage error. */
export function checked<Value>(
  parse: (text: string, previous: Value) => Value,
): (text: string, previous: Value) => Value {
  return (text, previous) => {
    try {
      return parse(text, previous);
    } catch (error) {
      throw error instanceof Refusal ? new InvalidArgumentError(error.message) : error;
    }
  };
}

export function settingOption(key: keyof Settings): Option {
  const { placeholder, help, many, parse }: Setting<unknown> = SETTINGS[key];
  const read = (text: string, previous: unknown): unknown =>
    many ? [previous ?? [], parse([text], "")].flat() : parse([text], "");
  const flag = `--${keyOf(key).replaceAll("_", "-")}`;
  if (placeholder === "") return new Option(flag, help);
  return new Option(`${flag} <${placeholder}>`, many ? `${help} (repeatable)` : help).argParser(
    checked(read),
  );
}

export function conclude(succeeded: boolean): void {
  process.exitCode = succeeded ? 0 : 1;
}
