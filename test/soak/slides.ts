/** A theme of slides, and the days going by. */
import assert from "node:assert/strict";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import jpeg from "jpeg-js";
import { PNG } from "pngjs";
import { folderWith, squareSvg } from "../support/files.ts";
import type { Dice } from "./dice.ts";
import type { Rig } from "./rig.ts";

const SLIDE_SECONDS = 600;
const TRANSITION_FRAMES = 5;

const MANIFEST = `format = 1
name = "slides"
design = "480x320"
[[desk]]
name = "Show"
[variables]
half = "day"
[[schedule]]
from = "08:00"
to = "20:00"
command = "Set half day"
[[schedule]]
from = "20:00"
to = "08:00"
command = "Set half night"
`;

const SHOW = `seconds="${SLIDE_SECONDS}" value="slide"`;
const SKIN = `<layout><object name="Show" flow="column">
  <skin>
    <slideshow visible="half == 'day'" ${SHOW} fit="blur" transition="fade"/>
    <slideshow visible="half != 'day'" ${SHOW} fit="cover" transition="slide" radius="12"/>
  </skin>
  <text size="32" color="white">Slide {slide} at {clock.hour}:{clock.minute}</text>
</object></layout>`;

function pictureOf(width: number, height: number, shade: number) {
  const data = Buffer.alloc(4 * width * height, 255);
  for (let at = 0; at < width * height; at++) data.set([at % width, at / width, shade], 4 * at);
  return { width, height, data };
}

/** Lying and upright photos, a drawing, and a file that is cut short. */
export function slidesTheme(): string {
  const photo = (width: number, height: number, shade: number) =>
    jpeg.encode(pictureOf(width, height, shade), 80).data;
  return folderWith({
    "theme.toml": MANIFEST,
    "skins/show.xml": SKIN,
    "slides/1.jpg": photo(640, 400, 40),
    "slides/2.jpg": photo(300, 480, 200),
    "slides/3.png": PNG.sync.write(pictureOf(500, 300, 120)),
    "slides/4.svg": squareSvg("teal"),
    "slides/5.png": PNG.sync.write(pictureOf(64, 64, 0)).subarray(0, 60),
    "slides/6.jpg": photo(200, 120, 255),
  });
}

/** Now and then the cache on the disk is emptied, so that the files are decoded again. */
export async function showSlides(rig: Rig, dice: Dice, minutes: number): Promise<void> {
  const { kiosk, state } = rig;
  const cache = join(state.path, "pictures");
  const [decoded, shown] = [kiosk.codecs.figures.decoded, rig.tally.slide ?? 0];
  const following = kiosk.variables.watch("slide", () =>
    rig.note("slide", String(kiosk.variables.get("slide"))),
  );
  const slides = (minutes * 60) / SLIDE_SECONDS;
  for (let slide = 0; slide < slides; slide++) {
    if (dice.oneIn(144)) for (const name of readdirSync(cache)) rmSync(join(cache, name));
    rig.clock.grain = 700 / TRANSITION_FRAMES;
    rig.clock.advance(SLIDE_SECONDS * 1000);
    await rig.catchUp();
    if (slide % 50 === 0) rig.look();
  }
  rig.clock.grain = 0;
  following.dispose();
  rig.tally.decoded = (rig.tally.decoded ?? 0) + kiosk.codecs.figures.decoded - decoded;
  assert.ok(rig.tally.slide - shown >= 0.9 * slides, "the slides have stopped");
}
