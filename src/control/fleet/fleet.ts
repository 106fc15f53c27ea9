import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { MqttClient } from "mqtt";
import type { Releasable } from "../../base/owner.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { Signal } from "../../base/signal.ts";
import type { Answer } from "../answer.ts";
import { Broker, type BrokerSettings } from "./broker.ts";
import { type Audience, EVERY_DEVICE, Topics } from "./topics.ts";

/** A broker sends what is retained in one burst, and marks no end. */
const QUIET_MILLISECONDS = 400;

/** A device's retained status. Anyone may have published it, so only these fields are sure. */
export interface DeviceStatus {
  readonly name: string;
  readonly online: boolean;
  readonly groups: readonly string[];
  readonly [field: string]: unknown;
}

export type Outcome = { readonly device: string } & (
  | Answer
  | {
      readonly ok: false;
      readonly code: "offline" | "unknown-device" | "no-answer";
      readonly message: string;
    }
);

export interface SendOptions {
  readonly seconds: number;
  /** Devices that are off run it when they come back. */
  readonly retain: boolean;
}

function objectIn(payload: Buffer): Record<string, unknown> | undefined {
  try {
    const value = JSON.parse(payload.toString());
    return typeof value === "object" && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The operator's end: all the devices on one broker. */
export class Fleet implements Releasable {
  /** A status or a reply has come, or the broker has gone. */
  readonly changed = new Signal();
  private readonly statuses = new Map<string, DeviceStatus>();
  private readonly replies = new Signal<Record<string, unknown>>();

  private constructor(
    readonly client: MqttClient,
    readonly topics: Topics,
    private readonly broker: Broker,
  ) {
    client.on("message", (topic, payload) => this.receive(topic, objectIn(payload)));
    client.on("close", () => this.changed.emit());
  }

  /** Resolves once the devices are known. */
  static async join(settings: BrokerSettings): Promise<Fleet> {
    const broker = new Broker(settings);
    const client = broker.connect({ clientId: `quayside-fleet-${randomBytes(4).toString("hex")}` });
    const fleet = new Fleet(client, new Topics(settings.mqttPrefix), broker);
    try {
      await new Promise((resolve, reject) => {
        client.on("error", reject).once("connect", resolve);
        client.stream.on("error", reject);
        client.once("close", () => reject(new Error("the broker has closed the connection")));
      });
      // At QoS 1 a broker queues only so many, and drops the rest of a large fleet.
      await client.subscribeAsync(fleet.topics.of({ kind: "device", name: "+" }, "status"), { qos: 0 });
    } catch (error) {
      fleet.dispose();
      throw new Refusal(broker.explain(error));
    }
    for (let known = -1; known < fleet.statuses.size; await sleep(QUIET_MILLISECONDS))
      known = fleet.statuses.size;
    return fleet;
  }

  /** In the order of their names. */
  members(audiences: readonly Audience[]): DeviceStatus[] {
    const includes = ({ kind, name }: Audience, device: DeviceStatus): boolean =>
      kind === "device" ? name === device.name : name === EVERY_DEVICE || device.groups.includes(name);
    return [...this.statuses.values()]
      .filter((device) => audiences.some((audience) => includes(audience, device)))
      .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  }

  /** Waits until each device that is online has answered, or the time is up. */
  async send(
    line: string,
    audiences: readonly Audience[],
    { seconds, retain }: SendOptions,
  ): Promise<Outcome[]> {
    const id = randomBytes(6).toString("hex");
    const outcomes = new Map<string, Outcome>();
    const subscription = this.replies.listen(({ id: answered, ...outcome }) => {
      if (answered === id && typeof outcome.device === "string")
        outcomes.set(outcome.device, outcome as Outcome);
    });
    const expected = this.members(audiences).filter(({ online }) => online);
    for (const audience of audiences)
      await this.ask(() => this.client.subscribeAsync(this.topics.of(audience, "reply")));
    for (const audience of audiences)
      await this.publish(this.topics.of(audience, "command"), `#${id} ${line}`, retain);
    await this.until(() => expected.every(({ name }) => outcomes.has(name)), seconds);
    subscription.dispose();

    const named = audiences.filter(({ kind }) => kind === "device");
    const names = new Set(
      [...this.members(audiences), ...named].map(({ name }) => name).concat([...outcomes.keys()]),
    );
    return [...names].map((device): Outcome => {
      const outcome = outcomes.get(device);
      if (outcome) return outcome;
      if (expected.some(({ name }) => name === device))
        return { device, ok: false, code: "no-answer", message: `no answer in ${seconds} s` };
      const message = retain ? "it will run the command when it connects" : "the command did not reach it";
      return { device, ok: false, code: this.statuses.has(device) ? "offline" : "unknown-device", message };
    });
  }

  /** Takes a retired device off the list, with whatever command or wish was retained for it. */
  async forget(name: string): Promise<void> {
    const status = this.statuses.get(name);
    if (!status) throw new Refusal(`no device is called ${name}; "quayside fleet list" names them`);
    if (status.online) throw new Refusal(`${name} is online; switch it off first`);
    for (const leaf of ["command", "theme", "status"])
      await this.publish(this.topics.of({ kind: "device", name }, leaf), "", true);
  }

  publish(topic: string, payload: string, retain: boolean): Promise<unknown> {
    return this.ask(() => this.client.publishAsync(topic, payload, { qos: 1, retain }));
  }

  /** Also ends when the time is up, or the broker has gone. */
  until(isDone: () => boolean, seconds: number): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(limit);
        subscription.dispose();
        resolve();
      };
      const check = (): void => {
        if (isDone() || !this.client.connected) finish();
      };
      const limit = setTimeout(finish, seconds * 1000);
      const subscription = this.changed.listen(check);
      check();
    });
  }

  dispose(): void {
    this.client.end(!this.client.connected);
  }

  /** The library would wait for ever for a broker that has gone. */
  private async ask(request: () => Promise<unknown>): Promise<unknown> {
    let watch: Releasable | undefined;
    const lost = new Promise((_, reject) => {
      const check = (): void => {
        if (!this.client.connected) reject(new Error("the broker has closed the connection"));
      };
      watch = this.changed.listen(check);
      check();
    });
    try {
      return await Promise.race([lost, request()]);
    } catch (error) {
      throw new Refusal(`${this.broker.url}: ${causeOf(error)}`);
    } finally {
      watch?.dispose();
    }
  }

  private receive(topic: string, content: Record<string, unknown> | undefined): void {
    const { audience, rest } = this.topics.read(topic);
    const { name } = audience;
    if (rest[0] === "reply" && content) this.replies.emit(content);
    else if (rest[0] === "status" && content) {
      const groups = Array.isArray(content.groups) ? content.groups.map(String) : [];
      this.statuses.set(name, { ...content, name, online: content.online === true, groups });
    } else if (rest[0] === "status") this.statuses.delete(name);
    this.changed.emit();
  }
}
