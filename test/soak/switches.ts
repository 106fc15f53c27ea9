/** Changes of theme by every way that there is, while a visitor goes on tapping. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { packagePath } from "../../src/base/package.ts";
import { zipOf } from "../support/archives.ts";
import type { Dice } from "./dice.ts";
import { type Rig, THEMES } from "./rig.ts";
import { request } from "./viewers.ts";
import { Visitor } from "./visitor.ts";

/** A bundled theme, made another by a note. A broken one is refused. */
function bundleOf(theme: string, note: string, isBroken: boolean): Buffer {
  const root = packagePath("rootfs/usr/share/quayside/themes", theme);
  const files = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((file) => [relative(root, file), readFileSync(file)]);
  return zipOf(...files, ["note.txt", note], ...(isBroken ? [["skins/broken.xml", "<skin><object"]] : []));
}

export class Switcher {
  private readonly visitor: Visitor;

  private readonly ways: [weight: number, way: () => Promise<unknown>][] = [
    [10, () => this.send(`UseTheme ${this.dice.pick(THEMES)}`)],
    [4, () => this.send("Rollback")],
    [3, () => this.send("Restart")],
    [6, () => this.send(this.visitor.lines.nextReloading())],
    [2, () => this.install(this.dice.pick(THEMES), this.dice.oneIn(6))],
    [1, () => this.send("AdminPanel")],
    [1, () => this.send("AdminPanel close")],
  ];

  constructor(
    private readonly rig: Rig,
    private readonly dice: Dice,
  ) {
    this.visitor = new Visitor(rig, dice);
  }

  /** Goes on until so many themes have come on the screen. */
  async switchThemes(count: number): Promise<void> {
    const { rig, dice, visitor } = this;
    let left = count;
    const following = rig.kiosk.events.listen(({ name, data }) => {
      if (name !== "theme") return;
      left--;
      rig.note("switch", data.name);
      // The first page is showing, and the others and the scripts are not ready.
      queueMicrotask(() => visitor.act(3));
    });
    while (left > 0) {
      const asked = [dice.weighted(this.ways)()];
      if (dice.oneIn(8)) asked.push(dice.weighted(this.ways)());
      visitor.act(2);
      await rig.patiently("a switch", Promise.all(asked));
      await rig.patiently("settling", rig.kiosk.settle());
      await visitor.visit(dice.below(30));
      await rig.patiently("settling", rig.kiosk.settle());
      rig.look();
    }
    following.dispose();
  }

  async install(theme: string, isBroken: boolean): Promise<void> {
    this.rig.note("install", theme);
    const body = bundleOf(theme, String(this.dice.below(1e9)), isBroken);
    const { status, text } = await request(this.rig, "PUT", "/api/theme", body);
    assert.equal(status, isBroken ? 400 : 200, text);
  }

  /** Leaves `theme` showing as it is bundled, and nothing installed. */
  async goBackTo(theme: string): Promise<void> {
    const { rig } = this;
    await rig.order("AdminPanel close");
    await rig.service.rotate(0);
    const listed = await rig.order("Themes");
    for (const wanted of [THEMES.find((name) => name !== theme), theme]) {
      const { id } = listed.find(({ name, kind }) => name === wanted && kind !== "installed");
      await rig.order(`UseTheme ${id}`);
    }
    await rig.order("ForgetChoices");
    for (const { id, kind } of await rig.order("Themes")) {
      if (kind === "installed") await rig.order(`RemoveTheme ${id}`);
    }
  }

  private send(line: string): Promise<unknown> {
    this.rig.note("request", line);
    return this.rig.send(line);
  }
}
