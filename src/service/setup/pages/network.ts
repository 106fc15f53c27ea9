import { causeOf, Refusal } from "../../../base/refusal.ts";
import type { Page, Panel } from "../../../shell/prompts/panel.ts";
import {
  type Action,
  buttons,
  choiceOf,
  fact,
  link,
  paragraph,
  type Row,
} from "../../../shell/prompts/rows.ts";
import { askForText, type TextQuestion } from "../../../shell/prompts/text-entry.ts";
import { parseWifiName } from "../../firmware/device-settings.ts";
import type { Board } from "../../remote/device-commands.ts";
import type { Device } from "../device.ts";
import { maskOf, prefixOf } from "../subnet-mask.ts";

/** That of nearly every shop's network. */
const USUAL_PREFIX = 24;

/** The network as the next start will have it. Root's scripts set it up only once in each. */
class NetworkPages {
  constructor(
    private readonly panel: Panel,
    private readonly device: Device,
  ) {}

  overview({ hasWifi }: Board): Page {
    const { panel, device } = this;
    const rows = (): Row[] => [
      fact("Now", device.addresses().join(", ") || "No network"),
      link(
        { label: "Address", press: () => panel.open(this.address()) },
        this.fixed?.ip ?? "Automatic (DHCP)",
      ),
      hasWifi
        ? link({ label: "Wi-Fi", press: () => panel.open(this.wifi()) }, device.stored("wifi_name") || "Off")
        : fact("Wi-Fi", "This board has none"),
      paragraph("Changes here take effect when the kiosk restarts."),
    ];
    return { title: "Network", watched: device.addresses, rows };
  }

  private get fixed(): { readonly ip: string; readonly prefix: number } | undefined {
    const [, ip, prefix] =
      /^\s*([\d.]+)\s*\/\s*(3[0-2]|[12]?\d)\s*$/.exec(this.device.stored("address")) ?? [];
    return ip === undefined ? undefined : { ip, prefix: Number(prefix) };
  }

  private address(): Page {
    const { panel, device } = this;
    const askAddress = (): void =>
      this.ask({
        title: "IP address",
        hint: "One that no other device has, such as 192.168.1.20",
        text: this.fixed?.ip ?? device.addresses()[0] ?? "",
        form: "number",
        take: (ip) =>
          this.store({ address: ip.includes("/") ? ip : `${ip}/${this.fixed?.prefix ?? USUAL_PREFIX}` }),
      });
    const useDhcp = (): void =>
      panel.attempt("Address", () => this.fixed && this.store({ address: "dhcp", gateway: "", dns: "" }));
    const rows = (): Row[] => {
      const { fixed } = this;
      const modes = buttons([choiceOf("Automatic", !fixed, useDhcp), choiceOf("Fixed", !!fixed, askAddress)]);
      if (!fixed) return [modes, paragraph("The router gives this kiosk its address, by DHCP.")];
      const mask: TextQuestion = {
        title: "Subnet mask",
        hint: "Usually 255.255.255.0",
        text: maskOf(fixed.prefix),
        form: "number",
        take: (text) => this.store({ address: `${fixed.ip}/${prefixOf(text)}` }),
      };
      return [
        modes,
        link({ label: "IP address", press: askAddress }, fixed.ip),
        link({ label: mask.title, press: () => this.ask(mask) }, maskOf(fixed.prefix)),
        this.field("gateway", "Gateway", "The router's address, or nothing", "number"),
        this.field("dns", "DNS server", "Often the router's address", "number"),
      ];
    };
    return { title: "Address", rows };
  }

  private wifi(): Page {
    const { panel, device } = this;
    const join: Action = { label: "Network", press: () => panel.attempt("Wi-Fi", () => this.join()) };
    const forget = (): void => panel.attempt("Wi-Fi", () => this.store({ wifi_name: "", wifi_password: "" }));
    const rows = (): Row[] => {
      const name = device.stored("wifi_name");
      return [
        link(join, name || "Choose one"),
        this.field("wifi_country", "Country", "Two letters, such as GB. It decides the channels", "text"),
        ...(name ? [buttons([{ label: "Forget this network", press: forget }])] : []),
      ];
    };
    return { title: "Wi-Fi", rows };
  }

  /** The two are stored together: a name without its password would mean an open network. */
  private join(): Promise<void> {
    const { host } = this.panel;
    let name = this.device.stored("wifi_name");
    const askName: TextQuestion = {
      title: "Wi-Fi name",
      hint: "Exactly as the router has it, with its capitals",
      text: name,
      form: "text",
      take: (text) => {
        if (text === "") throw new Refusal("a network needs a name");
        name = parseWifiName(text);
      },
    };
    const askPassword: TextQuestion = {
      title: "Wi-Fi password",
      hint: "Leave it empty for an open network",
      form: "text",
      isSecret: true,
      take: (password) => this.store({ wifi_name: name, wifi_password: password }),
    };
    return this.panel.stepAside(async (signal) => {
      if (await askForText(host, askName, signal)) await askForText(host, askPassword, signal);
    });
  }

  private field(key: string, title: string, hint: string, form: TextQuestion["form"]): Row {
    const text = this.device.stored(key);
    const press = (): void =>
      this.ask({ title, hint, text, form, take: (value) => this.store({ [key]: value }) });
    return link({ label: title, press }, text || "None");
  }

  private ask(question: TextQuestion): void {
    void this.panel.stepAside((signal) => askForText(this.panel.host, question, signal));
  }

  /** A refusal is shown under the question, which has no need of the key's name. */
  private store(values: Readonly<Record<string, string>>): void {
    try {
      this.device.store(values);
    } catch (error) {
      throw new Refusal(causeOf(error).replace(/^[a-z_]+: |; nothing has changed$/g, ""));
    }
  }
}

export function networkPage(panel: Panel, device: Device, board: Board): Page {
  return new NetworkPages(panel, device).overview(board);
}
