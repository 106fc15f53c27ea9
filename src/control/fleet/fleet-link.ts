import type { MqttClient } from "mqtt";
import type { Releasable } from "../../base/owner.ts";
import { MAX_COMMAND_BYTES } from "../../commands/registry.ts";
import type { Broker } from "./broker.ts";
import { type Member, Membership, statusOf } from "./membership.ts";

const [FIRST_WAIT_MILLISECONDS, LONGEST_WAIT_MILLISECONDS] = [2000, 60_000];
/** A connection that ends sooner counts as a failure, as when two devices of one name throw each other out. */
const STEADY_MILLISECONDS = 30_000;
const SUSPICIOUS_DROPS = 3;
/** The broker drops a longer message unsent, so none can fill the memory. */
const MAX_PACKET_BYTES = 2 * MAX_COMMAND_BYTES;

/** Doubles with each failure. The random share keeps a fleet from calling a restarted broker all at once. */
export function waitAfter(failures: number, random: number = Math.random()): number {
  return (
    Math.min(FIRST_WAIT_MILLISECONDS * 2 ** failures, LONGEST_WAIT_MILLISECONDS) * (0.25 + 0.75 * random)
  );
}

/** Keeps a device connected to its broker. */
export class FleetLink implements Releasable {
  private client: MqttClient | undefined;
  private timer: Releasable | undefined;
  private failures = 0;
  private drops = 0;
  private complaint: string | undefined;

  constructor(
    private readonly broker: Broker,
    private readonly member: Member,
  ) {
    this.connect();
  }

  get status(): object {
    const { broker, client, member, complaint } = this;
    return {
      broker: broker.url,
      connected: client?.connected ?? false,
      groups: member.groups,
      fault: complaint ?? null,
    };
  }

  /** The connection is dropped without a goodbye, so the broker publishes the will. */
  dispose(): void {
    const { client } = this;
    this.client = undefined;
    this.timer?.dispose();
    client?.end(true);
  }

  private connect(): void {
    const { broker, member } = this;
    const { name, topics, kiosk } = member;
    const self = { kind: "device", name } as const;
    const client = broker.connect({
      clientId: topics.of(self).replaceAll("/", "-"),
      will: { topic: topics.of(self, "status"), payload: statusOf(member, false), qos: 1, retain: true },
      properties: { maximumPacketSize: MAX_PACKET_BYTES },
    });
    this.client = client;
    let [cause, since]: [string | undefined, number | undefined] = [undefined, undefined];
    let membership: Membership | undefined;
    const fail = (error: unknown): void => {
      cause ??= broker.explain(error);
      client.stream.destroy();
    };
    client.on("error", fail);
    client.stream.on("error", fail);
    client.once("connect", () => {
      since = kiosk.clock.now();
      if (this.drops < SUSPICIOUS_DROPS) this.report(undefined);
      membership = new Membership(client, member);
      membership.start().catch(fail);
    });
    client.once("close", () => {
      membership?.dispose();
      if (this.client !== client) return;
      client.end(true);
      this.retry(cause ?? `${broker.url}: the broker has closed the connection`, since);
    });
  }

  private retry(cause: string, connectedAt: number | undefined): void {
    const { clock } = this.member.kiosk;
    if (connectedAt !== undefined && clock.now() - connectedAt > STEADY_MILLISECONDS)
      this.failures = this.drops = 0;
    else this.drops = connectedAt === undefined ? 0 : this.drops + 1;
    const clash = `${this.broker.url}: the connection keeps ending; see that no other device is called ${this.member.name}`;
    this.report(this.drops >= SUSPICIOUS_DROPS ? clash : cause);
    this.timer = clock.after(waitAfter(this.failures++), () => this.connect());
  }

  private report(complaint: string | undefined): void {
    const { kiosk, name } = this.member;
    if (complaint === undefined) kiosk.log(`MQTT: connected to ${this.broker.url} as ${name}`);
    else if (complaint !== this.complaint) kiosk.log(`MQTT: ${complaint}`);
    this.complaint = complaint;
  }
}
