import type { IPublishPacket, MqttClient } from "mqtt";
import { Owner, type Releasable } from "../../base/owner.ts";
import { jsonLine, quoted } from "../../base/printable.ts";
import { Queue } from "../../base/queue.ts";
import { causeOf } from "../../base/refusal.ts";
import type { Signal } from "../../base/signal.ts";
import { decodeText } from "../../base/text-file.ts";
import { CommandError } from "../../commands/command-error.ts";
import { type EventData, type EventName, USUAL_EVENTS } from "../../commands/events.ts";
import { parseValue, parseVariableName } from "../../commands/variables.ts";
import { type Answer, answerOf, failureOf, runLine } from "../answer.ts";
import { splitId } from "../console/protocol.ts";
import type { Commanded } from "../controlled.ts";
import { EventFeed } from "../event-feed.ts";
import { Pace } from "../pace.ts";
import type { Ledger } from "./ledger.ts";
import { type Audience, EVERY_DEVICE, type Topics } from "./topics.ts";
import { parseWish, type Wish } from "./wish.ts";

/** Behind one that takes long, as a reload does. */
const MAX_WAITING_COMMANDS = 1000;
/** The copies of one command come within moments of each other. */
const REMEMBERED_COMMANDS = 32;
/** For a broker that has stopped reading or acknowledging. */
const MAX_UNSENT_BYTES = 64 * 1024;
const MAX_UNACKNOWLEDGED = 1000;
const PUBLISHED_EVENTS: readonly EventName[] = [...USUAL_EVENTS, "update"];
/** What of the status a fleet's list needs, and that changes seldom. */
const STATUS_FIELDS: readonly string[] = ["version", "theme", "lastUpdate", "deploy", "device", "notices"];

/** Whatever has changed it is in the status after this long, and a flood of commands costs one look. */
const STATUS_MILLISECONDS = 1000;

/** What follows the fleet's wishes for a theme. */
export interface Wishes {
  /** The status has something new to say of them. */
  readonly changed: Signal;
  hear(wish: Wish): void;
}

export interface Member {
  readonly kiosk: Commanded;
  readonly name: string;
  readonly groups: readonly string[];
  readonly topics: Topics;
  readonly ledger: Ledger;
  readonly wishes: Wishes;
}

export function statusOf({ kiosk, name, groups }: Member, online: boolean): string {
  const fields = Object.entries(kiosk.status()).filter(([key]) => STATUS_FIELDS.includes(key));
  return jsonLine({ name, online, groups, ...Object.fromEntries(fields) });
}

/** A device's part in its fleet, for as long as one connection to the broker lasts. */
export class Membership implements Releasable {
  private readonly owner = new Owner();
  private readonly commands = new Queue();
  private readonly pace = new Pace();
  private readonly self: Audience;
  private readonly groups: readonly Audience[];
  /** The topic of each of the latest commands that had an id. */
  private readonly recent = new Map<string, string>();
  private unacknowledged = 0;
  private isListening = false;
  private lastStatus = "";
  private statusTimer: Releasable | undefined;

  constructor(
    private readonly client: MqttClient,
    private readonly member: Member,
  ) {
    const { kiosk, name, groups } = member;
    this.self = { kind: "device", name };
    this.groups = groups
      .filter((group) => group !== EVERY_DEVICE)
      .map((group) => ({ kind: "group", name: group }));
    client.handleMessage = (packet, done): void => {
      this.receive(packet);
      void this.pace.breathe().then(() => done());
    };
    const feed = this.owner.own(
      new EventFeed(kiosk.events, PUBLISHED_EVENTS, {
        isReady: () => client.stream.writableLength < MAX_UNSENT_BYTES,
        send: (event, data) => this.publishEvent(event, data),
      }),
    );
    this.owner.own(member.wishes.changed.listen(() => this.publishStatus()));
    // The outcome of an update and each notice are logged, whichever way they came.
    this.owner.own(kiosk.events.listen(({ name }) => name === "log" && this.publishStatusSoon()));
    this.owner.onDispose(() => this.statusTimer?.dispose());
    client.stream.on("drain", feed.flush);
  }

  /** The status comes last, so a device that shows as online is listening. */
  async start(): Promise<void> {
    const { kiosk, topics } = this.member;
    const audiences: Audience[] = [{ kind: "group", name: EVERY_DEVICE }, ...this.groups, this.self];
    for (const topic of audiences.flatMap((each) => [
      topics.of(each, "set", "+"),
      topics.of(each, "theme"),
      topics.of(each, "command"),
    ])) {
      // With `rap`, a retained message is marked as one even when it arrives at once.
      await this.client.subscribeAsync(topic, { qos: 1, rap: true }).catch(() => {
        if (this.client.connected)
          kiosk.log(`MQTT: the broker does not let this device subscribe to ${topic}`);
      });
    }
    if (this.owner.disposed) return;
    for (const [name, value] of kiosk.variables.all) this.publishEvent("variable", { name, value });
    this.isListening = true;
    this.publishStatus();
  }

  dispose(): void {
    this.owner.dispose();
  }

  private receive({ topic, payload, retain }: IPublishPacket): void {
    const { kiosk, topics, ledger } = this.member;
    const bytes = Buffer.from(payload);
    // An empty one only clears what was retained.
    if (bytes.length === 0 && retain) return;
    const { audience, rest } = topics.read(topic);
    const content = decodeText(bytes).text;
    if (rest[0] === "set") {
      void this.setVariable(rest[1] ?? "", content.replace(/\n$/, ""));
      return;
    }
    if (rest[0] === "theme") {
      this.hearWish(content, topic);
      return;
    }
    const { id, text } = splitId(content.trim());
    const reply = (answer: Answer): void => this.reply(audience, id, answer);
    try {
      if (this.commands.length > MAX_WAITING_COMMANDS)
        throw new CommandError(
          "limit",
          `${MAX_WAITING_COMMANDS} commands are waiting; try again in a moment`,
        );
      if (retain && !ledger.claim(topic, bytes)) return;
      if (id !== undefined && this.isRepeated(content, topic)) return;
      void this.commands.add(() => runLine(text, { right: "admin" }, kiosk)).then(reply);
    } catch (error) {
      reply(failureOf(error, kiosk.log));
    }
  }

  private hearWish(content: string, topic: string): void {
    try {
      this.member.wishes.hear(parseWish(content));
    } catch (error) {
      this.member.kiosk.log(`MQTT: ${topic}: ${causeOf(error)}`);
    }
  }

  /** One command with one id may be sent to several audiences, and this device may be in more than one. */
  private isRepeated(content: string, topic: string): boolean {
    if ((this.recent.get(content) ?? topic) !== topic) return true;
    this.recent.set(content, topic);
    for (const oldest of [...this.recent.keys()].slice(0, -REMEMBERED_COMMANDS)) this.recent.delete(oldest);
    return false;
  }

  /** Only a refusal is answered. */
  private async setVariable(name: string, text: string): Promise<void> {
    const { variables, log } = this.member.kiosk;
    const answer = await answerOf(() => variables.set(parseVariableName(name), parseValue(text)), log);
    if (!answer.ok)
      this.reply(this.self, undefined, { ...answer, message: `${quoted(name)}: ${answer.message}` });
  }

  private reply(audience: Audience, id: string | undefined, answer: Answer): void {
    const { topics, name } = this.member;
    this.publishSurely(
      topics.of(audience, "reply"),
      jsonLine({ device: name, id: id ?? null, ...answer }),
      false,
    );
    this.publishStatusSoon();
  }

  private publishStatusSoon(): void {
    if (this.owner.disposed) return;
    this.statusTimer ??= this.member.kiosk.clock.after(STATUS_MILLISECONDS, () => {
      this.statusTimer = undefined;
      this.publishStatus();
    });
  }

  private publishStatus(): void {
    if (!this.isListening) return;
    const status = statusOf(this.member, true);
    const timeless = status.replace(/"time":"[^"]*"/, "");
    if (timeless !== this.lastStatus)
      this.publishSurely(this.member.topics.of(this.self, "status"), status, true);
    this.lastStatus = timeless;
  }

  private publishEvent(event: EventName | "dropped", data: object): void {
    const { topics, name: device } = this.member;
    if (!this.client.connected) return;
    if (event === "variable") {
      const { name, value } = data as EventData["variable"];
      this.client.publish(topics.of(this.self, "variable", name), String(value));
      return;
    }
    for (const audience of [this.self, ...this.groups])
      this.client.publish(topics.of(audience, "event", event), jsonLine({ device, ...data }));
    if (event === "theme" || event === "update") this.publishStatus();
  }

  private publishSurely(topic: string, payload: string, retain: boolean): void {
    if (!this.client.connected || this.unacknowledged >= MAX_UNACKNOWLEDGED) return;
    this.unacknowledged++;
    this.client.publish(topic, payload, { qos: 1, retain }, (error) => {
      this.unacknowledged--;
      if (error && retain && this.client.connected)
        this.member.kiosk.log(`MQTT: the broker does not let this device publish on ${topic}`);
    });
  }
}
