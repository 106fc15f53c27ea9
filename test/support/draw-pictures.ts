/** Draws the manual's pictures that `quayside render` cannot: those need a service, or programs that run. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Owner } from "../../src/base/owner.ts";
import { packagePath } from "../../src/base/package.ts";
import { encodePng } from "../../src/graphics/codecs/png.ts";
import { Image } from "../../src/graphics/image.ts";
import { bootFrom, cardWith } from "./setup.ts";
import { sharedFolder, terminalKiosk } from "./terminals.ts";

const GAP = 12;
const COLOURS = `for n in 1 2 3 4 5 6; do printf '\\033[4%sm    \\033[m colour %s\\n' $n $n; done
echo '✓ 日本語 Ελληνικά'
PS1='kiosk$ ' exec sh`;
const CHECKLIST = '--title Pump --checklist "Choose the valves" 11 42 3 a Inlet on b Outlet off c Drain off';

const owner = new Owner();
const t = { after: (end) => owner.onDispose(end) };
const save = (name: string, bitmap) => writeFileSync(packagePath("docs", name), encodePng(bitmap));

async function drawSetup() {
  const card = cardWith();
  mkdirSync(join(card, "state"));
  writeFileSync(join(card, "state/token"), "example-".repeat(6));
  const { kiosk, send, shows } = await bootFrom(t, card, "harbour");
  const shoot = async (button: string) => {
    await shows(button);
    await kiosk.settle();
    return Image.fromBitmap(kiosk.scene.capture());
  };
  const greeting = await shoot("Choose a PIN");
  await send("AdminPanel");
  const panel = await shoot("Themes");
  const { width, height } = panel;
  const layers = [{ image: greeting }, { image: panel, x: width + GAP }];
  save("setup.png", Image.merge({ width: 2 * width + GAP, height }, layers).toBitmap());
}

async function drawTerminal() {
  const script = join(sharedFolder({ "colours.sh": COLOURS }), "colours.sh");
  const { kiosk, run, shows } = await terminalKiosk(t, "classic", {
    width: 1600,
    height: 960,
    allow: ["dialog"],
  });
  await kiosk.settle();
  for (const name of ["Welcome", "Pump"]) await run(`OnWindow ${name} Close`);
  await run(`aterm -title Shell -sh 45 -g 62x15+14+14 -e sh ${script}`);
  await shows(/kiosk\$/);
  await run(`aterm -title Valves +sb +tr -g 48x15+330+150 -e dialog ${CHECKLIST}`);
  await shows(/Cancel/);
  await kiosk.settle();
  save("terminal.png", kiosk.scene.capture());
}

try {
  await drawSetup();
  await drawTerminal();
} finally {
  owner.dispose();
}
