import { Refusal } from "../../base/refusal.ts";
import type { DeviceStatus, Fleet } from "./fleet.ts";
import type { Audience } from "./topics.ts";
import { formatWish, type Wish, type WishState } from "./wish.ts";

export interface RolloutOptions {
  /** Of the devices that are online, from 0 to 1. */
  readonly canaryShare: number;
  /** For which the canaries must then stay online, and keep the theme. */
  readonly settleSeconds: number;
  /** For the canaries' install, and again for the others'. */
  readonly seconds: number;
  readonly say: (news: string) => void;
}

export interface Deployment {
  readonly device: string;
  readonly canary: boolean;
  readonly state: WishState["state"] | "offline" | "no-answer" | "not-sent";
  readonly message: string;
}

function wishStateOf({ deploy }: DeviceStatus): Partial<WishState> {
  return typeof deploy === "object" && deploy !== null ? deploy : {};
}

/** One theme's way to a fleet: first to a few devices, and only if all is well there, to the rest. */
export class Rollout {
  private readonly wish: Wish;
  private readonly canaries: ReadonlySet<string>;
  /** What went wrong with each canary after its install. */
  private readonly faults = new Map<string, string>();
  private isReleased = false;

  constructor(
    private readonly fleet: Fleet,
    bundle: Omit<Wish, "number">,
    private readonly audiences: readonly Audience[],
    private readonly options: RolloutOptions,
  ) {
    // The time keeps the numbers rising, and the statuses do if this machine's clock is behind.
    const numbers = this.devices.map((device) => wishStateOf(device).number).filter(Number.isSafeInteger);
    this.wish = { number: Math.max(Date.now(), ...numbers.map((number = 0) => number + 1)), ...bundle };
    const online = this.devices.filter((device) => device.online).map(({ name }) => name);
    if (online.length === 0 && options.canaryShare > 0)
      throw new Refusal("no such device is online to try the theme on; start one, or give --canary 0");
    this.canaries = new Set(online.slice(0, Math.ceil(online.length * options.canaryShare)));
  }

  async run(): Promise<Deployment[]> {
    const { fleet, options } = this;
    if (this.canaries.size > 0 && !(await this.tryOnCanaries())) {
      options.say("Halted: no other device has been sent the theme.");
      return this.deployments;
    }
    options.say("Releasing it. A device that is off will fetch it when it connects.");
    for (const audience of this.audiences)
      await fleet.publish(fleet.topics.of(audience, "theme"), formatWish(this.wish), true);
    this.isReleased = true;
    await fleet.until(
      () => this.deployments.every(({ state }) => state !== "no-answer" && state !== "installing"),
      options.seconds,
    );
    return this.deployments;
  }

  private get devices(): DeviceStatus[] {
    return this.fleet.members(this.audiences);
  }

  private get deployments(): Deployment[] {
    return this.devices.map((status) => ({
      device: status.name,
      canary: this.canaries.has(status.name),
      ...this.outcomeOf(status),
    }));
  }

  private outcomeOf(status: DeviceStatus): Pick<Deployment, "state" | "message"> {
    const { number, state, message } = wishStateOf(status);
    const fault = this.faults.get(status.name);
    if (fault !== undefined) return { state: "failed", message: fault };
    if (number === this.wish.number && state) return { state, message: String(message) };
    if (!this.isReleased && !this.canaries.has(status.name)) return { state: "not-sent", message: "" };
    return { state: status.online ? "no-answer" : "offline", message: "" };
  }

  /** Their wishes are not retained, so a rollout that is halted or interrupted leaves nothing on the broker. */
  private async tryOnCanaries(): Promise<boolean> {
    const { fleet, canaries, options } = this;
    const statuses = (): DeviceStatus[] => this.devices.filter(({ name }) => canaries.has(name));
    const states = (): string[] => statuses().map((status) => this.outcomeOf(status).state);
    const areDone = (): boolean => states().filter((state) => state === "done").length === canaries.size;
    const watch = fleet.changed.listen(() => {
      for (const { name } of statuses().filter(({ online }) => !online))
        this.faults.set(name, "it went offline");
    });
    try {
      options.say(`Trying it on ${[...canaries].join(", ")}.`);
      for (const name of canaries)
        await fleet.publish(fleet.topics.of({ kind: "device", name }, "theme"), formatWish(this.wish), false);
      await fleet.until(
        () => areDone() || states().some((state) => state === "failed" || state === "retrying"),
        options.seconds,
      );
      if (!areDone()) return false;

      const themes = new Map(statuses().map(({ name, theme }) => [name, JSON.stringify(theme)]));
      options.say(`Watching for ${options.settleSeconds} s that it stays up.`);
      await fleet.until(() => {
        for (const { name, theme, online } of statuses()) {
          if (online && JSON.stringify(theme) !== themes.get(name))
            this.faults.set(name, "it has gone to another theme");
        }
        return this.faults.size > 0;
      }, options.settleSeconds);
      return areDone();
    } finally {
      watch.dispose();
    }
  }
}
