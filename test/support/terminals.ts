import { chmodSync } from "node:fs";
import { folderWith } from "./files.ts";
import { allNodes } from "./kiosk.ts";
import { eventually } from "./service.ts";
import { seatedKiosk } from "./windows.ts";

/** Under root a terminal's programs run as nobody, who must be able to read and write here. */
export function sharedFolder(files = {}) {
  const folder = folderWith(files);
  for (const path of [`${folder}/..`, folder]) chmodSync(path, 0o777);
  return folder;
}

/** A kiosk that may run the usual programs. Its terminals have no frame, and lie at the screen's corner. */
export async function terminalKiosk(t, files = {}, options = {}) {
  const allowedPrograms = ["sh", "cat", "env", "sleep", "yes", ...(options.allow ?? [])];
  const bench = await seatedKiosk(t, typeof files === "string" ? files : { "theme.toml": "", ...files }, {
    allowedPrograms,
    ...options,
  });
  const { kiosk, run, clock } = bench;
  const terminals = () => allNodes(kiosk.scene.tree()).filter(({ type }) => type === "terminal");
  const text = () => terminals().at(-1)?.text.trimEnd();
  const view = () => allNodes(kiosk.scene).findLast(({ type }) => type === "terminal");
  const shows = (pattern: RegExp) =>
    eventually("", () => pattern.test(text() ?? "")).catch(() => {
      throw new Error(`no ${pattern} in:\n${text()}\n${bench.logged.join("\n")}`);
    });
  const open = (line: string) => run(`aterm -bl +sb -ib 0 -g 40x10+0+0 -fn 10x20 ${line}`);
  /** The middle of a cell, in a terminal that `open` made. */
  const cell = (column: number, row: number) => ({ x: 10 * column + 5, y: 20 * row + 10 });
  return {
    ...bench,
    terminals,
    text,
    view,
    shows,
    open,
    cell,
    type: (line: string) => [`SendText ${line}`, "SendKey Enter"].map(run),
    colourOf: (column: number, row: number) => bench.at(cell(column, row).x, cell(column, row).y),
    /** One whose program says nothing. What the terminal sends it is gathered, and `write` stands in for its output. */
    async quiet(line = "") {
      await open(`${line} -e sleep 100`);
      const { session } = view().parts;
      const pieces: string[] = [];
      t.mock.method(session.link, "send", (data) => pieces.push(Buffer.from(data).toString()));
      return {
        session,
        write: (data) => session.receive(data),
        sent: () => pieces.splice(0).join(""),
      };
    },
    click(point, button = "left", to = point) {
      const event = { id: 9, source: "mouse", button, time: clock.now() };
      kiosk.input({ ...event, type: "down", ...point });
      if (to !== point) kiosk.input({ ...event, type: "move", ...to });
      kiosk.input({ ...event, type: "up", ...to });
    },
  };
}
