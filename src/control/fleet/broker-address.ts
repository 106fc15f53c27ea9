import { Refusal } from "../../base/refusal.ts";
import { formatAddress } from "../address.ts";

export interface BrokerAddress {
  readonly host: string;
  readonly port: number;
  readonly isEncrypted: boolean;
}

/** The text is never repeated in a message, since people put passwords in it. */
export function parseBrokerAddress(text: string): BrokerAddress {
  const whole = text.includes("://") ? text.trim() : `mqtt://${text.trim()}`;
  const url = URL.canParse(whole) ? new URL(whole) : undefined;
  if (!url?.hostname || !/^(mqtts?|tcp|ssl|tls):$/.test(url.protocol) || url.pathname.length > 1)
    throw new Refusal("this is not a broker's address, such as mqtts://broker.example:8883");
  if (url.username || url.password) throw new Refusal("give the user and the password in their own settings");
  const isEncrypted = /^(mqtts|ssl|tls):/.test(url.protocol);
  return {
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port: Number(url.port || (isEncrypted ? 8883 : 1883)),
    isEncrypted,
  };
}

export function formatBrokerAddress({ host, port, isEncrypted }: BrokerAddress): string {
  return `${isEncrypted ? "mqtts" : "mqtt"}://${formatAddress({ host, port })}`;
}
