import type { Clock } from "../base/clock.ts";
import type { InputEvent } from "../base/input-events.ts";
import { type Command, command } from "../commands/command.ts";
import { CommandError } from "../commands/command-error.ts";
import { optional, phrase, word } from "../commands/parameters.ts";
import type { Keyboard } from "../device/input/keyboard.ts";
import { parseLayoutName } from "../device/input/layout.ts";
import { type Chord, parseChord, pressesOf } from "../device/input/typing.ts";

export interface TypingTarget {
  readonly clock: Clock;
  readonly keyboard: Keyboard;
  /** The text that was last selected. */
  selection: string;
  input(event: InputEvent): void;
}

const NEXT = "next";

/** Commands that stand in for a keyboard. They take the same path as a real one. */
export function keyboardCommands(target: TypingTarget): Command[] {
  const { keyboard } = target;
  let isPasting = false;

  const strike = ({ held, press }: Chord): void => {
    const common = { type: "key", time: target.clock.now() } as const;
    try {
      for (const key of held) target.input({ ...common, key, down: true });
      target.input({ ...common, ...press, down: true });
    } finally {
      for (const key of [...held, press.key].reverse()) target.input({ ...common, key, down: false });
    }
  };
  const type = (text: string): void => {
    for (const press of pressesOf(text, keyboard)) strike({ held: [], press });
  };

  return [
    command({
      name: "SendKey",
      summary: "Press and release a key, such as Enter, asterisk, KEY_F1 or Ctrl+Shift+F2.",
      right: "admin",
      parameters: { name: word((text) => parseChord(text, keyboard)) },
      run: ({ name }) => strike(name),
    }),
    command({
      name: "SendText",
      summary: "Type this text, whatever the keyboard's layout.",
      right: "admin",
      parameters: { text: phrase },
      run: ({ text }) => type(text),
    }),
    command({
      name: "Keyboard",
      summary:
        "Change to a keyboard layout, or with `next` to the next of the settings. Answers with the layout.",
      right: "theme",
      titled: true,
      parameters: {
        layout: optional(word((text) => (text.toLowerCase() === NEXT ? NEXT : parseLayoutName(text)))),
      },
      run: ({ layout }) => {
        if (layout === NEXT) keyboard.selectNext();
        else if (layout !== undefined) keyboard.select(layout);
        return keyboard.layoutName;
      },
    }),
    command({
      name: "SetSelection",
      summary: "Put text on the kiosk's clipboard.",
      right: "admin",
      parameters: { text: phrase },
      run: ({ text }) => {
        target.selection = text;
      },
    }),
    command({
      name: "PasteSelection",
      summary: "Type the text that is on the kiosk's clipboard.",
      right: "theme",
      titled: true,
      run: () => {
        if (isPasting)
          throw new CommandError("limit", "the pasted text pastes again; bind PasteSelection to another key");
        isPasting = true;
        try {
          type(target.selection);
        } finally {
          isPasting = false;
        }
      },
    }),
  ];
}
