import { parseSwitch } from "../../base/values.ts";
import { type Call, type Command, command } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import { EVENT_NAMES, type EventName, parseEventNames, USUAL_EVENTS } from "../../commands/events.ts";
import { optional, phrase, suggesting, word } from "../../commands/parameters.ts";
import type { Peer } from "../../commands/peer.ts";

/** What a console that asks for the token takes before it has been given. */
export const OPEN_COMMANDS: readonly string[] = ["Login", "Lock", "Help", "Prompt"];

function peerOf({ peer }: Call, otherwise = "there is none over HTTP or MQTT"): Peer {
  if (peer) return peer;
  throw new CommandError("unsupported", `this command is about a serial or socket connection; ${otherwise}`);
}

/** The commands that are about the connection that they come over. */
export function peerCommands(): Command[] {
  const subscribe = (call: Call, events: readonly EventName[]): void =>
    peerOf(call, "events are on the WebSocket /api/events, and on MQTT's event topics").subscribe(events);
  return [
    command({
      name: "Subscribe",
      summary: `Send these events on this connection: by default ${USUAL_EVENTS.join(", ")}.`,
      right: "read",
      parameters: {
        events: optional(suggesting({ read: (words) => parseEventNames(words.rest()) }, () => EVENT_NAMES)),
      },
      run: ({ events = USUAL_EVENTS }, call) => subscribe(call, events),
    }),
    command({
      name: "Unsubscribe",
      summary: "Send no more events on this connection.",
      right: "read",
      run: (_, call) => subscribe(call, []),
    }),
    command({
      name: "Login",
      summary: "Give this connection the right of a token, and answer with that right.",
      right: "read",
      parameters: { token: phrase },
      run: ({ token }, call) => peerOf(call).logIn(token),
    }),
    command({
      name: "Lock",
      summary: "Undo Login.",
      right: "read",
      run: (_, call) => peerOf(call).lock(),
    }),
    command({
      name: "Prompt",
      summary: "Switch the prompt, echo and line editing of this connection on or off.",
      right: "read",
      parameters: { "on|off": optional(suggesting(word(parseSwitch), () => ["on", "off"])) },
      run: ({ "on|off": shown = true }, call) => peerOf(call).showPrompt(shown),
    }),
  ];
}
