import { packageVersion } from "../base/package.ts";
import { type Command, command } from "../commands/command.ts";
import type { Shell } from "../shell/shell.ts";
import type { Kiosk } from "./kiosk.ts";
import type { Session } from "./session/session.ts";

/** The state of the kiosk, as `Status` and `/api/status` give it. */
export class KioskStatus {
  /** The fields that the kiosk's surroundings add. */
  readonly reports = new Map<string, () => unknown>([["inputs", () => []]]);
  readonly command: Command = command({
    name: "Status",
    summary: "Answer with the state of the kiosk.",
    right: "read",
    run: () => this.read(),
  });
  private readonly started: number;

  constructor(
    private readonly kiosk: Kiosk,
    private readonly shell: () => Shell | undefined,
    private readonly session: Session,
  ) {
    this.started = kiosk.clock.now();
  }

  read(): object {
    const { kiosk } = this;
    const { display, frames, light } = kiosk;
    const shell = this.shell();
    const { device, width, height, rotation, format, kernels } = display;
    const lit = { on: light.isLit, brightness: light.brightness ?? 100 };
    return {
      version: packageVersion(),
      theme: shell ? { name: shell.theme.name, version: shell.theme.version } : null,
      choices: this.session.choices,
      desk: shell ? { number: shell.desks.current, name: shell.desks.currentName } : null,
      display: { device, width, height, rotation, format, kernels, flipping: display.pages === 2, ...lit },
      keyboard: kiosk.keyboard.layoutName,
      frames: frames.frames,
      lastFrame: { ...frames.last },
      pictures: kiosk.images.figures,
      scripts: shell?.scripts ?? [],
      ...kiosk.routine.status,
      feeds: kiosk.feeds.status,
      persistent: kiosk.persistent.status,
      lastUpdate: kiosk.updates.last,
      uptimeSeconds: Math.floor((kiosk.clock.now() - this.started) / 1000),
      ...Object.fromEntries([...this.reports].map(([name, read]) => [name, read()])),
    };
  }
}
