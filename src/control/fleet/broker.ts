import { connect, type IClientOptions, type MqttClient } from "mqtt";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { readCertificates, readIdentity } from "../pem.ts";
import { type BrokerAddress, formatBrokerAddress } from "./broker-address.ts";

/** The broker finds a dead device in one and a half times this. Routers forget a silent connection after minutes. */
const KEEP_ALIVE_SECONDS = 30;
const CONNECT_MILLISECONDS = 20_000;

/** MQTT 5's reason codes for a refused connection. */
const REMEDIES: Readonly<Record<number, string>> = {
  1: "it does not speak MQTT 5; update it",
  132: "it does not speak MQTT 5; update it",
  134: "it refuses the user or the password; check them",
  135: "it refuses the user or the password; check them",
};

/** As the settings give them. */
export interface BrokerSettings {
  readonly mqtt: BrokerAddress;
  readonly mqttUser?: string | undefined;
  readonly mqttPassword?: string | undefined;
  readonly mqttCa?: string | undefined;
  readonly mqttCert?: string | undefined;
  readonly mqttKey?: string | undefined;
  readonly mqttPrefix: string;
}

/** How to reach one broker. Making it reads the certificates, and refuses those that will not do. */
export class Broker {
  readonly url: string;
  private readonly options: IClientOptions;

  constructor({ mqtt, mqttUser, mqttPassword, mqttCa, mqttCert, mqttKey }: BrokerSettings) {
    this.url = formatBrokerAddress(mqtt);
    if (!mqtt.isEncrypted && (mqttCa ?? mqttCert ?? mqttKey) !== undefined)
      throw new Refusal(
        `${this.url}: a certificate is set, but this address is not encrypted; start it with mqtts://`,
      );
    this.options = {
      protocol: mqtt.isEncrypted ? "mqtts" : "mqtt",
      host: mqtt.host,
      port: mqtt.port,
      protocolVersion: 5,
      username: mqttUser,
      password: mqttPassword,
      ...(mqttCa !== undefined && { ca: readCertificates(mqttCa) }),
      ...(mqttCert !== undefined && readIdentity(mqttCert, mqttKey)),
      clean: true,
      keepalive: KEEP_ALIVE_SECONDS,
      connectTimeout: CONNECT_MILLISECONDS,
      reconnectPeriod: 0,
      queueQoSZero: false,
      timerVariant: "native",
      // The library would otherwise make a buffer for each of 65,536 numbers.
      writeCache: false,
    };
  }

  /** A client that makes one attempt, and never another. */
  connect(more: IClientOptions): MqttClient {
    const client = connect({ ...this.options, ...more });
    // A command and its reply are small, and would each wait 40 ms for more to send with them.
    (client.stream as { setNoDelay?(): void }).setNoDelay?.();
    return client;
  }

  explain(error: unknown): string {
    const { code } = error as { code?: unknown };
    const isOfCertificate = /CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(String(code));
    const remedy = isOfCertificate ? "; check mqtt_ca, the broker's name and this machine's date" : "";
    return `${this.url}: ${REMEDIES[Number(code)] ?? causeOf(error).split("\n")[0] + remedy}`;
  }
}
