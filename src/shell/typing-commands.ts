import { type Command, command } from "../commands/command.ts";
import { optional, word } from "../commands/parameters.ts";
import type { Typing } from "./typing.ts";

export function typingCommands(typing: () => Typing): Command[] {
  return [
    command({
      name: "ShowKeyboard",
      summary:
        "Bring up the on-screen keyboard, for the named field or for the field or terminal that has the focus.",
      right: "theme",
      parameters: { field: optional(word(String)) },
      run: ({ field }) => typing().showKeyboard(field),
    }),
    command({
      name: "HideKeyboard",
      summary: "Put the on-screen keyboard away.",
      right: "theme",
      run: () => typing().hideKeyboard(),
    }),
  ];
}
