import type { Size } from "../../base/geometry.ts";
import type { PromptHost } from "../../shell/prompts/overlay.ts";
import { Panel } from "../../shell/prompts/panel.ts";
import { askForNewPin } from "../../shell/prompts/pin-pad.ts";
import { GAP, inRowsOf, paragraph, type Row, type Tile, tiles } from "../../shell/prompts/rows.ts";
import type { Board } from "../remote/device-commands.ts";
import type { Device } from "./device.ts";
import { clockPage, timeOf } from "./pages/clock.ts";
import { networkPage } from "./pages/network.ts";
import { screenPage, touchPage } from "./pages/screen.ts";
import { consolePage, statusPage } from "./pages/status.ts";
import { openThemes } from "./pages/themes.ts";

async function changePin(panel: Panel, device: Device): Promise<void> {
  const pin = await panel.stepAside((signal) => askForNewPin(panel.host, signal));
  if (pin === undefined) return;
  device.setPin(pin);
  panel.tell(
    "The PIN is set",
    "From now on, only the new PIN opens this panel and lets a USB stick install.",
  );
}

function offerRestart(panel: Panel, board: Board): void {
  const press = (): void => {
    panel.open({ title: "Restarting…", glyph: "power", rows: () => [paragraph("Leave the power on.")] });
    board.reboot();
  };
  const text = "The kiosk shuts down and starts again. Any changes that are waiting then take effect.";
  panel.confirm("Restart?", text, { label: "Restart now", tone: "danger", press });
}

function tilesOf(panel: Panel, device: Device): Tile[] {
  const { kiosk } = device;
  const { board, remote, startedWith } = device.parts;
  const tile = (label: string, glyph: Tile["glyph"], detail: string, press: () => void): Tile => ({
    label,
    glyph,
    detail,
    press,
  });
  const light = `${kiosk.light.brightness ?? 100}%, ${kiosk.display.rotation}°`;
  return [
    tile("Status", "info", kiosk.frames.healthy ? "Running" : "Not drawing", () =>
      panel.open(statusPage(device, remote.name)),
    ),
    board &&
      tile("Network", "network", device.addresses()[0] ?? "Offline", () =>
        panel.open(networkPage(panel, device, board)),
      ),
    board &&
      tile("Clock", "clock", timeOf(kiosk.clock.date()), () => panel.open(clockPage(panel, device, board))),
    tile("Screen", "sun", light, () => panel.open(screenPage(panel, device))),
    tile("Touch", "target", "Calibrate", () => panel.open(touchPage(panel, device))),
    tile("Themes", "picture", kiosk.theme?.name ?? "None", () => openThemes(panel, kiosk)),
    tile("Web console", "phone", "Sign in", () => panel.open(consolePage(device))),
    tile("PIN", "lock", kiosk.pin.isSet ? "Change it" : "Choose one", () =>
      panel.attempt("Admin", () => changePin(panel, device)),
    ),
    board &&
      tile("Restart", "power", startedWith.changes.needRestart ? "Needed" : "The kiosk", () =>
        offerRestart(panel, board),
      ),
  ].filter((one) => one !== undefined);
}

function layOut(all: readonly Tile[], room: Size): Row[] {
  const columns = room.width > room.height ? 3 : 2;
  const rows = inRowsOf(columns, all);
  const height = (room.height + GAP) / rows.length - GAP;
  return rows.map((some) => tiles(some, height));
}

export function openAdminPanel(host: PromptHost, device: Device): Panel {
  const { board, startedWith } = device.parts;
  const panel: Panel = new Panel("admin", host, () =>
    board && startedWith.changes.needRestart
      ? { label: "Restart to apply", tone: "main", press: () => offerRestart(panel, board) }
      : undefined,
  );
  panel.open({
    title: "Admin",
    rows: (room) => layOut(tilesOf(panel, device), room),
    watched: () => tilesOf(panel, device),
  });
  return panel;
}
