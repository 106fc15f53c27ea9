/** Where sticks appear: as folders of `--media`, or as the image's disks. */
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { isLitter } from "../../base/archive-names.ts";
import { namesIn, readSystemFile } from "../../device/system-files.ts";
import { RUN_FOLDER } from "../firmware/paths.ts";
import type { RootHelper } from "../firmware/root-helper.ts";

/** An installer's stick has 3 or 4, and each one that cannot be read costs four attempts. */
const MAX_PARTITIONS = 16;

export interface Mounted {
  /** A folder for each part that can be read. */
  readonly roots: readonly string[];
  /** Its largest part cannot be read, as when a Mac has put APFS behind an EFI partition. */
  readonly isForeign: boolean;
  unmount(): Promise<void>;
}

export interface Slots {
  /** It has a folder for each stick. */
  readonly folder: string;
  /** Tells a stick from an earlier one of that name. Undefined if there is none. */
  identify(name: string): string | undefined;
  mount(name: string): Promise<Mounted>;
}

function identityOf(folder: string): string | undefined {
  try {
    const details = statSync(folder);
    return details.isDirectory() ? `${details.dev} ${details.ino} ${details.birthtimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

export function mediaSlots(folder: string): Slots {
  return {
    folder,
    identify: (name) => (name.startsWith(".") || isLitter(name) ? undefined : identityOf(join(folder, name))),
    mount: async (name) => ({
      roots: [join(folder, name)],
      isForeign: false,
      unmount: async () => undefined,
    }),
  };
}

/** The largest first. */
function partitionsOf(disk: string): string[] {
  const sizeOf = (name: string): number => Number(readSystemFile(`/sys/block/${disk}/${name}/size`));
  const names = namesIn(`/sys/block/${disk}`).filter((name) => name.startsWith(disk));
  return names.sort((a, b) => sizeOf(b) - sizeOf(a)).slice(0, MAX_PARTITIONS);
}

/** rootfs/usr/libexec/quayside/disk-event keeps the folder. */
export function diskSlots(helper: Pick<RootHelper, "ask">): Slots {
  const folder = `${RUN_FOLDER}/sticks`;
  return {
    folder,
    identify: (disk) => (existsSync(`/dev/${disk}`) ? identityOf(join(folder, disk)) : undefined),
    async mount(disk: string): Promise<Mounted> {
      const mounted: string[] = [];
      const attempt = (name: string): Promise<unknown> =>
        helper.ask("mount", name).then(
          () => mounted.push(name),
          () => undefined,
        );
      const partitions = partitionsOf(disk);
      for (const name of partitions) await attempt(name);
      // The boot code of a stick with no table can look like one.
      if (mounted.length === 0) await attempt(disk);
      return {
        roots: mounted.map((name) => `/media/${name}`),
        isForeign: !mounted.some((name) => name === disk || name === partitions[0]),
        async unmount(): Promise<void> {
          await Promise.all(mounted.map((name) => helper.ask("unmount", name)));
        },
      };
    },
  };
}
