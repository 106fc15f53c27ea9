import { packageVersion } from "../../../base/package.ts";
import type { Page } from "../../../shell/prompts/panel.ts";
import { fact, type Row } from "../../../shell/prompts/rows.ts";
import { COLOURS } from "../../../shell/prompts/sheet.ts";
import { drawSignInCode } from "../../../shell/prompts/sign-in-code.ts";
import type { Device } from "../device.ts";

/** What the panel reads of the kiosk's status. */
export interface Status {
  readonly uptimeSeconds: number;
  readonly inputs: readonly { readonly name: string }[];
  readonly notices?: readonly string[];
  readonly device?: { readonly board: string; readonly slot: string; readonly timeServer: string | null };
}

export function statusOf({ kiosk }: Device): Status {
  return kiosk.status() as Status;
}

function spanOf(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const parts = { d: Math.floor(minutes / 1440), h: Math.floor(minutes / 60) % 24, min: minutes % 60 };
  const shown = Object.entries(parts).filter(([, count]) => count > 0);
  return shown.map(([unit, count]) => `${count} ${unit}`).join(" ") || "Under a minute";
}

export function statusPage(device: Device, name: string): Page {
  const facts = (): string[][] => {
    const { theme, display, updates } = device.kiosk;
    const { uptimeSeconds, inputs, notices = [], device: image } = statusOf(device);
    const firmware = image ? ` on ${image.board}, slot ${image.slot}` : "";
    return [
      ...notices.map((notice) => ["Attention", notice]),
      ["Name", name],
      ["Address", device.addresses().join(", ") || "No network"],
      ["Version", `Quayside ${packageVersion()}${firmware}`],
      ["Theme", theme ? `${theme.name} ${theme.version === "0" ? "" : theme.version}`.trim() : "None"],
      ["Last update", updates.last.message],
      ["Screen", `${display.width} × ${display.height} on ${display.device}`],
      ["Input", inputs.map((input) => input.name).join(", ") || "None"],
      ["Running for", spanOf(uptimeSeconds)],
    ];
  };
  return {
    title: "Status",
    watched: facts,
    rows: () => facts().map(([label = "", value = ""]) => fact(label, value)),
  };
}

export function consolePage(device: Device): Page {
  const draw: Row["draw"] = (sheet, rect) => {
    const invitation = device.invitation();
    const isWide = rect.width > rect.height;
    const side = Math.min(280, rect.height);
    const square = {
      x: rect.x + (isWide ? 0 : (rect.width - side) / 2),
      y: rect.y + (isWide ? (rect.height - side) / 2 : 16),
      width: side,
      height: side,
    };
    const words = isWide ? { x: rect.x + side + 24, width: rect.width - side - 24 } : rect;
    const plain = { size: 16, centred: !isWide, lines: 4 };
    drawSignInCode(sheet, square, invitation, device.isCodeWithheld);
    let y = square.y + (isWide ? 60 : side + 20);
    y = sheet.text(
      "address",
      invitation.address ?? "No address",
      { ...words, y },
      { ...plain, size: 17, bold: true },
    );
    y = sheet.text("text", invitation.text, { ...words, y: y + 8 }, plain);
    if (invitation.link)
      sheet.text(
        "warning",
        "Whoever scans it has full control of this kiosk.",
        { ...words, y: y + 8 },
        { ...plain, colour: COLOURS.faint },
      );
  };
  return {
    title: "Web console",
    watched: () => device.invitation(),
    rows: ({ height }) => [{ height: () => height, draw }],
  };
}
