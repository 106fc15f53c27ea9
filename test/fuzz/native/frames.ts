/** Sprites, cell fonts, display lists and the compositor. */
import { anyImage } from "./images.ts";
import { anyBox, anyLayer, anyScreen } from "./screen.ts";
import type { Trial } from "./trial.ts";

const MAX_FRAMES = 4;

function rowOfCells(trial: Trial) {
  const { choose } = trial;
  const [width, height, count] = [choose.between(1, 20), choose.between(1, 20), choose.between(1, 4)];
  const font = trial.make("createCellFont", width, height);
  trial.note("glyph", trial.call("addCellGlyphs", font, anyImage(trial, [width * count, height]).handle));
  const glyph = () => choose.between(0, count);
  const cells = choose.several(1, 8, () => [glyph(), glyph(), choose.colour(), choose.colour()]);
  return trial.make("compileCells", font, Int32Array.from(cells.flat()), cells.length);
}

function anySprite(trial: Trial, screenSize: number[]) {
  const { choose } = trial;
  const sprite = choose.oneIn(4)
    ? rowOfCells(trial)
    : trial.make("compileSprite", anyImage(trial, choose.oneIn(2) ? screenSize : choose.size()).handle);
  return sprite ?? 0;
}

export function playFrames(trial: Trial): void {
  const { choose, setup } = trial;
  const size = setup.isLarge ? [choose.between(400, 520), choose.between(260, 330)] : choose.size();
  const screens = choose.several(1, 2, () => anyScreen(trial, size));
  const sprites = [...choose.several(1, 4, () => anySprite(trial, size)), 0];
  for (let frame = 0; frame < MAX_FRAMES && (frame === 0 || choose.remain); frame++) {
    const layers = choose.several(1, 8, () => anyLayer(choose, choose.of(sprites), size));
    choose.of(screens)(
      layers,
      choose.several(1, 3, () => anyBox(choose, size)),
    );
    const sprite = choose.of(sprites);
    trial.note("alpha", trial.call("spriteAlphaAt", sprite, choose.between(0, 20), choose.between(0, 20)));
    trial.call("spriteBytes", sprite);
    if (choose.oneIn(16)) trial.releaseOne();
  }
}
