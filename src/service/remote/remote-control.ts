import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Logbook } from "../../base/logbook.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { Refusal } from "../../base/refusal.ts";
import { Access } from "../../control/access.ts";
import type { Address } from "../../control/address.ts";
import { peerCommands } from "../../control/console/peer-commands.ts";
import { SerialConsole } from "../../control/console/serial-console.ts";
import { SocketConsole } from "../../control/console/socket-console.ts";
import { Ledger } from "../../control/fleet/ledger.ts";
import { Topics } from "../../control/fleet/topics.ts";
import { type HttpOptions, HttpServer } from "../../control/http/http-server.ts";
import type { Site, Upload } from "../../control/http/route.ts";
import { Metrics } from "../../control/metrics.ts";
import { readIdentity } from "../../control/pem.ts";
import type { Kiosk } from "../kiosk.ts";
import type { Settings } from "../settings.ts";
import type { StateFolder } from "../state-folder.ts";
import type { Firmware } from "../updates/firmware-request.ts";
import { type Board, boardCommands, logCommand, tokenCommand } from "./device-commands.ts";
import { type StartedWith, settingCommands } from "./setting-commands.ts";

export interface RemoteOptions {
  readonly settings: Settings;
  readonly startedWith: StartedWith;
  readonly logbook: Logbook;
  readonly firmware: Firmware;
  readonly board?: Board;
  /** The device's name in a fleet, unless the settings give one. */
  readonly hostName?: string | undefined;
}

/** Every way in from outside, and the commands that only those have. The caller opens each. */
export class RemoteControl implements Releasable {
  readonly name: string;
  readonly socket: SocketConsole;
  readonly access: Access;
  /** Where the web console listens, once it does. */
  http: { readonly url: string; readonly host: string } | undefined;
  private readonly owner = new Owner();
  private readonly site: Site;

  constructor(
    private readonly kiosk: Kiosk,
    private readonly state: StateFolder,
    private readonly options: RemoteOptions,
  ) {
    const { settings, startedWith, logbook, firmware, board, hostName } = options;
    const { clock, log } = kiosk;
    this.name = settings.name ?? hostName?.toLowerCase() ?? state.deviceName;
    this.access = new Access({ admin: state.token("admin"), read: state.token("read") }, clock, log);
    this.socket = this.owner.own(new SocketConsole(kiosk, this.access));
    const metrics = this.owner.own(new Metrics(kiosk, state.countStart()));
    const installTheme = ({ name, ...source }: Upload): Promise<unknown> =>
      kiosk.updates.install({ name, source });
    const installFirmware: Site["installFirmware"] = async ({ name, ...source }, signature, force) => {
      const outcome = await firmware.install({ name, source, signature, force });
      if (outcome.changed) firmware.restart();
      return outcome;
    };
    this.site = { kiosk, metrics, installFirmware, installTheme };

    this.owner.own(logbook.added.listen((data) => kiosk.events.emit({ name: "log", data })));
    kiosk.report("name", () => this.name);
    kiosk.report("health", () => metrics.health);
    kiosk.report("socket", () => this.socket.path ?? null);
    kiosk.commands.add(
      ...peerCommands(),
      ...settingCommands(startedWith),
      ...boardCommands(clock, board),
      logCommand(logbook),
      tokenCommand(state, this.access, log),
    );
  }

  /** Without a path in the settings, a private folder stands in for a state folder that cannot hold a socket. */
  async openSocket(): Promise<void> {
    const { socket: path } = this.options.settings;
    if (path !== undefined) return this.socket.listen(path);
    await this.socket.listen(resolve(this.state.path, "console.sock")).catch(() => {
      const folder = mkdtempSync(join(tmpdir(), "quayside-"));
      this.owner.onDispose(() => rmSync(folder, { recursive: true, force: true }));
      return this.socket.listen(join(folder, "console.sock"));
    });
  }

  /** Refuses a certificate that will not do. */
  readTls(): HttpOptions["tls"] {
    const { tlsCert, tlsKey } = this.options.settings;
    if (tlsCert !== undefined) return readIdentity(tlsCert, tlsKey);
    if (tlsKey !== undefined)
      throw new Refusal(`${tlsKey}: a key needs its certificate; name that with --tls-cert`);
    return undefined;
  }

  /** Returns the address at which this machine reaches it. */
  async openHttp(address: Address, tls: HttpOptions["tls"]): Promise<string> {
    const options = { address, tls, origins: this.options.settings.origin };
    const { url } = this.owner.own(await HttpServer.listen(options, this.site, this.access));
    this.http = { url, host: address.host };
    return url;
  }

  openSerial(greeting?: () => readonly string[]): void {
    const { serial: port, serialToken, serialChecksum, serialPrompt, serialEvents } = this.options.settings;
    if (port === "off") return;
    const { kiosk, access } = this;
    const serial = this.owner.own(
      new SerialConsole({
        kiosk,
        access,
        port,
        greeting,
        asksForToken: serialToken,
        asksForChecksums: serialChecksum,
        prompt: serialPrompt,
        events: serialEvents,
      }),
    );
    kiosk.report("serial", () => serial.status);
  }

  /** Reads the certificates and refuses those that will not do. What it returns connects, once the theme shows. */
  async prepareFleet({ isStateLasting }: { readonly isStateLasting: boolean }): Promise<() => void> {
    const { kiosk, name } = this;
    const { settings } = this.options;
    const { mqtt, mqttPrefix, group: groups } = settings;
    if (!mqtt) return (): void => undefined;
    const [{ Broker }, { FleetLink }, { WishFollower }] = await Promise.all([
      import("../../control/fleet/broker.ts"),
      import("../../control/fleet/fleet-link.ts"),
      import("./wish-follower.ts"),
    ]);
    const broker = new Broker({ ...settings, mqtt });
    const ledger = new Ledger(isStateLasting ? join(this.state.path, "retained.json") : undefined);
    return (): void => {
      const wishes = this.owner.own(new WishFollower(kiosk, join(this.state.path, "wish.json")));
      kiosk.report("deploy", () => wishes.state);
      const member = {
        kiosk,
        name,
        groups: [...new Set(groups)],
        topics: new Topics(mqttPrefix),
        ledger,
        wishes,
      };
      const link = this.owner.own(new FleetLink(broker, member));
      kiosk.report("fleet", () => link.status);
    };
  }

  dispose(): void {
    this.owner.dispose();
  }
}
