import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { AFTERSTEP } from "../support/ascompose.ts";
import { folderWith } from "../support/files.ts";
import { menusOf } from "../support/menus.ts";

test("Debian's whole start/ tree loads, in AfterStep's order, with its looks and its programs", () => {
  const root = folderWith();
  cpSync(join(AFTERSTEP, "start"), join(root, "start"), { recursive: true });
  const { menu, applications, warnings } = menusOf(root, [AFTERSTEP]);
  const labelsOf = ({ items }) => items.map(({ label }) => label);
  const within = (parent, label: string) => parent.items.find((item) => item.label === label).submenu;

  assert.deepEqual(
    warnings.filter((warning) => /unknown key|left out|never closed/.test(warning)),
    [],
  );
  assert.equal(
    labelsOf(menu("start")).join(),
    "Debian,Applications,Find...,Run ...,XTerminal,,Desktop Setup,Modules,Screen Savers,System Settings,Windows,Quit,,About AfterStep",
  );
  assert.deepEqual(
    labelsOf(menu("Look")).sort(),
    readdirSync(join(AFTERSTEP, "looks"))
      .map((name) => name.replace("look.", ""))
      .sort(),
  );
  assert.deepEqual(
    menu("Color Scheme").items.filter(({ picture }) => !picture),
    [],
  );
  assert.deepEqual(labelsOf(within(within(menu("start"), "Applications"), "Games")), [
    "Arcade Games",
    "Card Games",
  ]);
  assert.ok(applications.length > 150);
});
