import { pbkdf2 } from "node:crypto";
import { networkInterfaces } from "node:os";
import { promisify } from "node:util";
import type { DeviceSettings, Wifi } from "./device-settings.ts";
import type { RootHelper } from "./root-helper.ts";

/** The key that WPA derives from a password. As hex, no password can be taken for configuration. */
export async function wifiKey({ name, password }: Wifi): Promise<string | undefined> {
  if (password === undefined || password.length === 64) return password?.toLowerCase();
  return (await promisify(pbkdf2)(password, name, 4096, 32, "sha1")).toString("hex");
}

export function ownAddresses(): string[] {
  const all = Object.values(networkInterfaces()).flatMap((list) => list ?? []);
  return all.filter(({ internal, family }) => !internal && family === "IPv4").map(({ address }) => address);
}

/** A part that fails is reported, and the others go ahead. */
export async function configureNetwork(
  device: DeviceSettings,
  hostName: string,
  helper: RootHelper,
  report: (error: unknown) => void,
): Promise<void> {
  const { wifi, address, gateway, dns } = device;
  await helper.ask("host-name", hostName).catch(report);
  if (wifi)
    await helper
      .ask("wifi", Buffer.from(wifi.name).toString("hex"), await wifiKey(wifi), wifi.country)
      .catch(report);
  await helper.ask("network", address, gateway, dns.join() || undefined).catch(report);
}
