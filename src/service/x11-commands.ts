import { type Command, meaningless } from "../commands/command.ts";

const MODULE_PROTOCOL = "it belongs to the protocol of AfterStep's X11 modules";
const SESSION_MANAGER = "it asks a desktop's session manager, and there is none";

const REASONS: Readonly<Record<string, string>> = {
  KIPCsendMessageAll: "there are no KDE programs to tell",
  SignalReloadGTKRCFile: "there are no GTK programs to tell",
  SET_FLAGS: MODULE_PROTOCOL,
  SET_MASK: MODULE_PROTOCOL,
  SET_NAME: MODULE_PROTOCOL,
  Send_WindowList: MODULE_PROTOCOL,
  UNLOCK: MODULE_PROTOCOL,
  SystemShutdown: `${SESSION_MANAGER}; the image has PowerOff`,
  Suspend: SESSION_MANAGER,
  Hibernate: SESSION_MANAGER,
  Test: "it is a hook for debugging AfterStep itself",
};

/** AfterStep's functions that mean nothing without X11. */
export function x11Commands(): Command[] {
  return Object.entries(REASONS).map(([name, reason]) => meaningless(name, reason));
}
