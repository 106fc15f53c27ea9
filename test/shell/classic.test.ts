import assert from "node:assert/strict";
import { test } from "node:test";
import { contains, rectOf } from "../../src/base/geometry.ts";
import { Typesetter } from "../../src/graphics/text/typesetter.ts";
import { folderWith } from "../support/files.ts";
import { allNodes, CACHED, kioskWith } from "../support/kiosk.ts";
import { pixelAt } from "../support/pictures.ts";

const windowsOf = ({ run }) => run("Windows").map(({ name }) => name);

for (const [width, height] of [
  [800, 480],
  [480, 800],
]) {
  test(`classic at ${width}x${height} has no warning, and its windows lie on screen with no text cut short`, async (t) => {
    const classic = await kioskWith(t, "classic", { width, height, ...CACHED });
    const { kiosk, run, warnings, logged } = classic;
    await kiosk.settle();
    await run("Module Calculator");
    await kiosk.settle();
    assert.deepEqual(
      [warnings, logged, windowsOf(classic)],
      [[], [], ["Welcome", "Pump", "Calculator", "Pager"]],
    );
    const typesetter = await Typesetter.load();
    for (const frame of kiosk.scene.children.filter((node) => node.partAt)) {
      const corner = { x: frame.x + frame.width - 1, y: frame.y + frame.height - 1 };
      assert.ok(
        [frame, corner].every((point) => contains(rectOf(kiosk.scene), point)),
        frame.name,
      );
      for (const node of allNodes(frame).filter(({ type, style }) => type === "text" && style))
        assert.doesNotMatch(typesetter.wrap(node.text, node.style.font, node).join(), /…/);
    }
  });
}

test("classic is worked by finger alone: its menu opens the calculator, which calculates", async (t) => {
  const { kiosk, tap, run, find } = await kioskWith(t, "classic", CACHED);
  await kiosk.settle();
  run("Tap 200 440");
  for (const item of ["Tools", "Calculator"]) {
    await kiosk.settle();
    const { x, y } = find(item, "item");
    run(`Tap ${x + 20} ${y + 20}`);
  }
  await kiosk.settle();
  for (const key of "12×12−4=÷8=") tap(key);
  assert.equal(find("display", "text").text, "17.5");
});

test("classic is worked by keyboard alone: its menu changes the look, and the windows stay", async (t) => {
  const classic = await kioskWith(t, "classic", CACHED);
  const { kiosk, run, picture, logged } = classic;
  await kiosk.settle();
  const ground = () => pixelAt(picture(), 200, 440);
  assert.ok(ground()[2] > ground()[1] + 20);
  for (const key of ["F1", "Down", "Right", "Right", "Down", "Enter"]) {
    run(`SendKey ${key}`);
    await kiosk.settle();
  }
  assert.ok(ground()[1] > ground()[0] + 20);
  assert.deepEqual([logged, windowsOf(classic)], [[], ["Welcome", "Pump", "Pager"]]);
});

test("a look by itself is shown on sample windows", async (t) => {
  const look = 'MyStyle "red"\nBackColor red\n~MyStyle\nFWindowStyle "red"';
  const shown = await kioskWith(t, `${folderWith({ "look.Red": look })}/look.Red`);
  await shown.kiosk.settle();
  const { x, y } = shown.find("Focused", "window");
  assert.deepEqual([shown.warnings, pixelAt(shown.picture(), x + 20, y + 6)], [[], [255, 0, 0, 255]]);
  assert.ok(shown.find("Menu", "menu"));
});

test("a translucent menu shows the desk through it, and not a window", async (t) => {
  const look =
    'MyStyle "glass"\nBackPixmap 129\n~MyStyle\nMenuItemStyle "glass"\nPopup "M"\nNop "x"\nEndPopup';
  const { kiosk, run, find, picture } = await kioskWith(t, {
    look,
    "theme.toml": 'format = 1\nbackground = "blue"',
    "skins/a.xml": '<object name="White" window_size="600x400"><paint color="white"/></object>',
  });
  await run("Module White");
  await run("PopUp M");
  await kiosk.settle();
  const { x, y, width } = find("x", "item");
  assert.deepEqual(pixelAt(picture(), x + width - 12, y + 12), [0, 0, 255, 255]);
});
