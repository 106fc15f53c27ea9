import type { Account } from "../../device/pty.ts";
import { DEFAULT_PATH } from "../programs.ts";

const NOBODY = 65_534;
/** The service's other variables may hold a password. */
const PASSED_ON = /^(TZ|TERMINFO|TERMINFO_DIRS|LANGUAGE)$/;
const PERSONAL = /^(HOME|USER|LOGNAME)$/;

export interface Standing {
  /** Undefined is the service's own. */
  readonly account: Account | undefined;
  readonly variables: Readonly<Record<string, string>>;
}

/** What a terminal's programs run as. Under root, that is whoever ran sudo, or else nobody. */
export function unprivileged(): Standing {
  const { env } = process;
  const isRoot = process.geteuid?.() === 0;
  const isKept = (name: string): boolean => PASSED_ON.test(name) || (!isRoot && PERSONAL.test(name));
  const kept = Object.entries(env).filter(([name]) => isKept(name));
  return {
    account: isRoot
      ? { uid: Number(env.SUDO_UID) || NOBODY, gid: Number(env.SUDO_GID) || NOBODY }
      : undefined,
    variables: {
      HOME: "/tmp",
      PATH: env.PATH ?? DEFAULT_PATH,
      LANG: /utf-?8/i.test(env.LANG ?? "") ? (env.LANG ?? "") : "C.UTF-8",
      ...(Object.fromEntries(kept) as Record<string, string>),
    },
  };
}
