/** Phone photos on the board with 256 MB, as a theme on the card's boot partition. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { assertNear, exifOf, withExif } from "../support/formats.ts";
import { cjpeg, grainyPhoto, QUARTERS } from "../support/photos.ts";
import { pixelAt } from "../support/pictures.ts";
import { Card } from "./support/card.ts";
import { Machine } from "./support/machine.ts";

/** A picture was refused, or the service has started a second time. */
const TROUBLE = /warning|The token is.*The token is/s;
const TURNED_RIGHT = [QUARTERS[2], QUARTERS[0], QUARTERS[3], QUARTERS[1]];
const CORNERS = [
  [200, 120],
  [600, 120],
  [200, 360],
  [600, 360],
];

function photos() {
  const pixels = grainyPhoto(6000, 4000);
  const baseline = cjpeg(pixels, "-quality 85 -sample 2x2");
  return [
    { name: "Baseline", file: withExif(baseline, exifOf(6)), quarters: TURNED_RIGHT },
    // Of all 24 MP photos, this kind would take a decoder the most memory: 144 MB.
    { name: "Progressive", file: cjpeg(pixels, "-quality 60 -sample 1x1 -progressive"), quarters: QUARTERS },
  ];
}

/** A plain first page with a dock, so that the photos are decoded while the kiosk runs. */
function cardWith(pages) {
  const card = new Card("qemu-arm64").put("quayside.toml", 'theme = "."');
  const names = ["Plain", ...pages.map(({ name }) => name)];
  const objects = pages.map(
    ({ name }) => `<object name="${name}"><paint image="${name}.jpg" fit="cover"/></object>`,
  );
  for (const { name, file } of pages) card.put(`${name}.jpg`, file);
  return card
    .put("theme.toml", names.map((name) => `[[desk]]\nname = "${name}"\n`).join(""))
    .put(
      "wharf",
      "*WharfAnimate\n*WharfAnimateSteps 15\n*WharfAnimateDelay 30\n*Wharf More - Folder\n*Wharf One - Nop\n*Wharf ~Folder\n",
    )
    .putFolder("skins")
    .put("skins/pages.xml", `<layout><object name="Plain"/>${objects.join("")}</layout>`);
}

test("24 MP photos show while a dock goes on sliding", async (t) => {
  const pages = photos();
  const machine = await (await Machine.powerOn(t, cardWith(pages))).ready();
  const framesPerSlide = [];
  let status = await machine.status();
  await machine.until("the photos are decoded", async () => {
    const before = status;
    await machine.api.command(framesPerSlide.length % 2 === 0 ? "OpenFolder More" : "CloseFolders");
    await sleep(600);
    status = await machine.status();
    framesPerSlide.push(status.frames - before.frames);
    return status.pictures.decoded === pages.length || TROUBLE.test(machine.serial);
  });
  t.diagnostic(`frames in each slide: ${framesPerSlide}; decoded by ${status.uptimeSeconds} s`);
  assert.doesNotMatch(machine.serial, TROUBLE);
  assert.ok(status.pictures.decodingBudget < 100 * 2 ** 20);
  // A slide that was held up would jump to its end in one frame.
  const slid = framesPerSlide.filter((frames) => frames > 2);
  assert.ok(slid.length >= 3 && slid.length > framesPerSlide.length / 2, `${framesPerSlide}`);

  for (const { name, quarters } of pages) {
    await machine.api.command(`GotoDesk ${name}`);
    await machine.until(`the photo ${name} is on the screen`, async () => {
      const screen = await machine.screen();
      for (const [index, [x, y]] of CORNERS.entries()) assertNear(pixelAt(screen, x, y), quarters[index], 12);
      return true;
    });
  }
});
