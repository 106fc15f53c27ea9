import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { type Command, command } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import { jsonObject, optional, phrase, suggesting, word } from "../../commands/parameters.ts";
import { CHANGEABLE, type SettingChanges } from "../setting-changes.ts";
import { HIDDEN, type SettingsSource } from "../settings.ts";

const SECRET = /password|_pin$/;
/** Longer than any real password or list of groups. */
const MAX_SETTING_LENGTH = 1024;

/** The settings that the service was started with. */
export interface StartedWith {
  readonly changes: SettingChanges;
  /** By their keys, and without secrets. */
  values(): Readonly<Record<string, unknown>>;
  /** Reads every setting, as a start would. */
  readAll(source: SettingsSource): unknown;
}

function textsOf(key: string, value: unknown): string[] | null {
  if (value === null) return null;
  const items = [value].flat();
  if (items.some((item) => typeof item === "object") || items.join().length > MAX_SETTING_LENGTH)
    throw new Refusal(
      `${key}: a value is text, a number, true, false or a list, of up to ${MAX_SETTING_LENGTH} characters`,
    );
  if (value === HIDDEN)
    throw new Refusal(`${key}: ${HIDDEN} only stands for the secret; give the secret, or leave the key out`);
  return items.map(String);
}

export function settingCommands({ changes, values, readAll }: StartedWith): Command[] {
  const changeable = (): string[] => CHANGEABLE.filter((key) => key in values());

  const changeableKey = (typed: string): string => {
    const key = typed.toLowerCase().replaceAll("-", "_");
    if (changeable().includes(key)) return key;
    if (Object.hasOwn(values(), key))
      throw new CommandError("denied", `${key} can be changed only in the settings file`);
    throw new CommandError(
      "not-found",
      `there is no setting ${quoted(typed)}${didYouMean(key, changeable())}`,
    );
  };
  const change = (wanted: Record<string, unknown>): object => {
    const entries = Object.entries(wanted).map(
      ([key, value]) => [changeableKey(key), textsOf(key, value)] as const,
    );
    changes.change(new Map(entries), readAll);
    return { restartNeeded: changes.needRestart };
  };
  const shownChanges = (): object =>
    Object.fromEntries(
      Object.entries(changes.values).map(([key, texts]) => [
        key,
        SECRET.test(key) ? HIDDEN : texts.join(" "),
      ]),
    );

  return [
    command({
      name: "Settings",
      summary:
        "Answer with the settings in force, without secrets, and with those that a console has changed.",
      right: "read",
      run: () => ({
        values: { ...values(), ...changes.applied },
        changes: shownChanges(),
        changeable: changeable(),
        restartNeeded: changes.needRestart,
      }),
    }),
    command({
      name: "ChangeSetting",
      summary: "Change a setting from the next start. Without a value, go back to the settings file's.",
      right: "admin",
      parameters: { key: suggesting(word(String), changeable), value: optional(phrase) },
      run: ({ key, value }) => change({ [key]: value ?? null }),
    }),
    command({
      name: "ChangeSettings",
      summary:
        'Change several settings together, as in {"rotate": 90, "gamma": null}. One fault changes none.',
      right: "admin",
      parameters: { json: jsonObject },
      run: ({ json }) => change(json),
    }),
  ];
}
