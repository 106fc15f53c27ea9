import { type Command, command } from "../commands/command.ts";
import { CommandError } from "../commands/command-error.ts";
import { optional, phrase } from "../commands/parameters.ts";

/** No theme may quit. In the image nobody may, since that would leave only a black screen. */
export function quitCommands(quit: (() => void) | undefined): Command[] {
  const summaries = {
    Quit: "Stop `quayside run`. Refused in the image.",
    QuitWM: "The same as Quit.",
    Logout: "The same as Quit.",
  };
  return Object.entries(summaries).map(([name, summary]) =>
    command({
      name,
      summary,
      right: "admin",
      titled: true,
      parameters: { anything: optional(phrase) },
      run: () => {
        if (!quit)
          throw new CommandError(
            "unsupported",
            "this kiosk cannot quit; in the image, use Reboot or PowerOff",
          );
        quit();
      },
    }),
  );
}
