import { Diagnostics } from "../../src/base/diagnostics.ts";
import { Logbook } from "../../src/base/logbook.ts";
import { Service } from "../../src/service/service.ts";
import { SettingChanges } from "../../src/service/setting-changes.ts";
import { defaultSettings } from "../../src/service/settings.ts";
import { StateFolder } from "../../src/service/state-folder.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { folderWith } from "./files.ts";

/** The service in this process, on a virtual display, with its socket open. */
export async function serviceWith(t, source, more = {}) {
  const [state, logbook, diagnostics] = [
    StateFolder.open(folderWith()),
    new Logbook(() => {}),
    new Diagnostics(),
  ];
  const display = { kind: "virtual", panel: { width: 800, height: 480 } };
  const settings = { ...defaultSettings(), display, state: state.path, ...more };
  const service = new Service(settings, { state, log: logbook.write });
  t.after(() => service.dispose());
  const startedWith = { changes: new SettingChanges(state.path, undefined, diagnostics), values: () => ({}) };
  const remote = await service.openRemote({ startedWith, logbook }, (error) => {
    throw error;
  });
  const theme = readTheme(typeof source === "string" ? source : folderWith(source), [], diagnostics);
  await service.kiosk.show(theme, diagnostics);
  return { kiosk: service.kiosk, remote, logbook, token: state.token("admin") };
}
