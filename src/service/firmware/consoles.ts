/** The image's ways in. None that fails may cost another, or the screen. */
import { statfsSync } from "node:fs";
import { isIPv4 } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type Clock, every } from "../../base/clock.ts";
import type { Releasable } from "../../base/owner.ts";
import { causeOf, withoutRemedy } from "../../base/refusal.ts";
import type { Address } from "../../control/address.ts";
import type { RemoteControl } from "../remote/remote-control.ts";
import type { Settings } from "../settings.ts";
import type { StateFolder } from "../state-folder.ts";
import { IMAGE_HTTP } from "./boot-settings.ts";
import { ownAddresses } from "./network.ts";
import type { SerialLog } from "./serial-log.ts";

const LOOK_MILLISECONDS = 5000;
/** Time for a link to come up and for DHCP to answer. */
const ADDRESS_SECONDS = 20;
const TMPFS_MAGIC = 0x01021994;

export interface ConsoleOptions {
  readonly state: StateFolder;
  readonly settings: Settings;
  readonly serial: SerialLog;
  readonly notice: (message: string) => void;
}

/** With no login, the serial port is how an integrator first learns the token. It is never in the log. */
function openSerial(remote: RemoteControl, { state, settings, serial }: ConsoleOptions): void {
  remote.openSerial(() => [
    ...serial.handOver(),
    settings.serialToken ? "The console asks for the token" : `The token is ${state.token("admin")}`,
    ...(settings.serialPrompt === "auto" ? ["Press Enter twice for a prompt"] : []),
  ]);
}

/** An address of the device's own exists only once the network is up. */
async function awaitAddress({ host }: Address): Promise<void> {
  const isThere = (): boolean => !isIPv4(host) || /^(0|127)\./.test(host) || ownAddresses().includes(host);
  for (let waited = 0; waited < ADDRESS_SECONDS && !isThere(); waited++) await sleep(1000);
}

/** Undefined if it is off. An owner who wanted TLS would not want tokens on the network in the clear. */
async function openHttp(
  remote: RemoteControl,
  { settings, notice }: ConsoleOptions,
): Promise<URL | undefined> {
  try {
    const tls = remote.readTls();
    await awaitAddress(settings.http);
    const url = await remote.openHttp(settings.http, tls).catch((error: unknown) => {
      notice(`http: ${withoutRemedy(error)}, so port ${IMAGE_HTTP.port} is used`);
      return remote.openHttp(IMAGE_HTTP, tls);
    });
    return new URL(url);
  } catch (error) {
    notice(`The web console is off, because of ${causeOf(error)}`);
    return undefined;
  }
}

function announceAddresses(url: URL | undefined, clock: Clock, log: (message: string) => void): Releasable {
  let announced = "";
  return every(clock, LOOK_MILLISECONDS, () => {
    const urls = url ? ownAddresses().map((hostname) => Object.assign(url, { hostname }).href) : [];
    if (urls.join() !== announced && urls.length > 0) log(`The web console is at ${urls.join(" and ")}`);
    announced = urls.join();
  });
}

export async function openConsoles(
  remote: RemoteControl,
  options: ConsoleOptions,
  { clock, log }: { readonly clock: Clock; readonly log: (message: string) => void },
): Promise<Releasable & { readonly hasHttp: boolean }> {
  openSerial(remote, options);
  const url = await openHttp(remote, options);
  await remote.prepareFleet({ isStateLasting: statfsSync(options.state.path).type !== TMPFS_MAGIC }).then(
    (join) => join(),
    (error: unknown) => options.notice(`mqtt: ${causeOf(error)}`),
  );
  const announcements = announceAddresses(url, clock, log);
  return { hasHttp: url !== undefined, dispose: () => announcements.dispose() };
}
