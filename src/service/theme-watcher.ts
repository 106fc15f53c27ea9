import { type FSWatcher, fstatSync, readdirSync, statSync, watch } from "node:fs";
import { join, resolve } from "node:path";
import type { Releasable } from "../base/owner.ts";
import { causeOf, errorCode } from "../base/refusal.ts";
import type { Theme } from "../theme/theme.ts";
import type { Kiosk } from "./kiosk.ts";

/** An editor saves in several steps, and a copy of a photo in many. */
const QUIET_MILLISECONDS = 120;
/** Debian's whole AfterStep tree has 60. The kernel allows each user some thousands. */
const MAX_FOLDERS = 1000;
/** Hidden files, and what editors keep beside the one that is open. */
const NOT_OF_A_THEME =
  /^[.#]|~$|^4913$|\.(sw[a-z]|tmp|bak|log|part|crdownload)$|^node_modules$|^Thumbs\.db$/i;
const [STANDARD_OUTPUT, STANDARD_ERROR] = [1, 2];

/** A log that is sent into the theme's folder would otherwise have each reload cause the next. */
function isOwnOutput(path: string): boolean {
  try {
    const { ino, dev } = statSync(path);
    return [STANDARD_OUTPUT, STANDARD_ERROR]
      .map((each) => fstatSync(each))
      .some((output) => output.ino === ino && output.dev === dev);
  } catch {
    return false;
  }
}

/**
 * Reads the theme again whenever one of its files is saved. It watches folders and not files, since most
 * editors save by putting a new file in the old one's place.
 */
export class ThemeWatcher implements Releasable {
  private watchers: FSWatcher[] = [];
  private timer: Releasable | undefined;
  private readonly subscription: Releasable;
  private hasComplained = false;

  constructor(
    private readonly kiosk: Kiosk,
    private readonly stateFolder: string,
  ) {
    this.subscription = kiosk.events.listen(({ name }) => name === "theme" && this.watchFolders());
    this.watchFolders();
  }

  dispose(): void {
    this.subscription.dispose();
    this.timer?.dispose();
    for (const watcher of this.watchers) watcher.close();
  }

  private watchFolders(): void {
    const { root, searchPaths = [], whole } = this.kiosk.theme?.folder ?? {};
    if (root === undefined) return;
    const before = this.watchers;
    this.watchers = [];
    const folders = [root, ...searchPaths].map((folder) => resolve(folder));
    for (const folder of folders) {
      if (folder === resolve(this.stateFolder) || this.watchers.length === MAX_FOLDERS) continue;
      // A theme that is one file may lie anywhere, among folders that are nothing to do with it.
      const isSearched = whole || folder !== resolve(root);
      folders.push(...this.watchFolder(folder).filter(() => isSearched));
    }
    for (const watcher of before) watcher.close();
  }

  /** Returns the folders within it. */
  private watchFolder(folder: string): string[] {
    try {
      const watcher = watch(folder, (_, name) => {
        if (name === null || !(NOT_OF_A_THEME.test(name) || isOwnOutput(join(folder, name))))
          this.reloadSoon();
      });
      this.watchers.push(watcher.on("error", () => watcher.close()));
      return readdirSync(folder, { withFileTypes: true })
        .filter((entry) => entry.isDirectory() && !NOT_OF_A_THEME.test(entry.name))
        .map(({ name }) => join(folder, name));
    } catch (error) {
      if (errorCode(error) === "ENOENT" || this.hasComplained) return [];
      this.hasComplained = true;
      this.kiosk.log(`${folder}: it cannot be watched (${causeOf(error)}); send Restart after saving`);
      return [];
    }
  }

  private reloadSoon(): void {
    this.timer?.dispose();
    this.timer = this.kiosk.clock.after(QUIET_MILLISECONDS, () => void this.reload());
  }

  private async reload(): Promise<void> {
    const { kiosk } = this;
    const before = kiosk.theme;
    // A new folder is watched even if the theme is refused, since the mending may be done in it.
    this.watchFolders();
    try {
      await kiosk.commands.run("Restart", "admin");
      this.setEditedVariables(before);
      kiosk.log("the theme has been read again");
    } catch (error) {
      kiosk.log(causeOf(error));
    }
  }

  /** A variable outlasts a reload; but an author who edits its first value wants to see that. */
  private setEditedVariables(before: Theme | undefined): void {
    const { theme, variables } = this.kiosk;
    variables.setAll(
      [...(theme?.variables ?? [])].filter(([name, value]) => before?.variables.get(name) !== value),
    );
  }
}
