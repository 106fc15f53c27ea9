import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { folderWith, readPng } from "./files.ts";
import { eventually } from "./service.ts";

const WINDOW = /^\s+(0x[\da-f]+) .*? (\d+)x(\d+)\+-?\d+\+-?\d+ +\+(-?\d+)\+(-?\d+)$/gm;

/**
 * The real AfterStep on an X server of its own. It sees none of the stock configuration, whose autoexec
 * starts a script that sends mail, and it has no PATH by which to start anything.
 */
export async function startAfterStep(t, { width, height }, files: { wharf: string; look: string }) {
  const settings = {
    autoexec: "",
    base: "DeskTopSize 1x1\n",
    database: 'Style "*" NoTitle, NoHandles, BorderWidth 0\n',
    wharf: files.wharf,
    "non-configurable/0_look": files.look,
    "non-configurable/0_feel": "",
    "non-configurable/workspace_state": "",
    "start/.include": "",
  };
  const home = folderWith(
    Object.fromEntries(Object.entries(settings).map(([name, text]) => [`.afterstep/${name}`, text])),
  );
  const folders = ["-p", join(home, ".afterstep"), "-g", join(home, ".afterstep")];
  const children = [];
  const start = (program: string, args: string[], options) => {
    const child = spawn(`/usr/bin/${program}`, args, { cwd: home, stdio: "ignore", ...options });
    children.push({ child, ended: once(child, "exit") });
    return child;
  };
  t.after(async () => {
    // The server alone has something to clear away: its socket.
    for (const [index, { child, ended }] of [...children.entries()].reverse()) {
      child.kill(index === 0 ? "SIGTERM" : "SIGKILL");
      await ended;
    }
  });

  const screen = ["-screen", "0", `${width}x${height}x24`];
  const server = start("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-noreset", ...screen], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [number] = await once(server.stdout, "data");
  const noBus = `unix:path=${join(home, "no-bus")}`;
  const env = {
    DISPLAY: `:${String(number).trim()}`,
    HOME: home,
    PATH: folderWith(),
    XDG_DATA_DIRS: home,
    DBUS_SESSION_BUS_ADDRESS: noBus,
    DBUS_SYSTEM_BUS_ADDRESS: noBus,
  };
  const ask = (program: string, ...args: string[]) =>
    execFileSync(`/usr/bin/${program}`, args, { env, stdio: "pipe" });
  start("afterstep", folders, { env });
  await eventually("AfterStep has started", () => /_XROOTPMAP_ID/.test(String(ask("xprop", "-root"))), 20);

  return {
    startDock: (name: string) => void start("Wharf", folders, { env, argv0: name }),
    /** In screen pixels, in the order of the file. */
    buttonsOf: (name: string) =>
      [...String(ask("xwininfo", "-name", name, "-children")).matchAll(WINDOW)]
        .sort((a, b) => Number(a[1]) - Number(b[1]))
        .map(([, , across, down, x, y]) => [x, y, across, down].map(Number)),
    picture: () => readPng(ask("import", "-silent", "-window", "root", "png24:-")),
  };
}
