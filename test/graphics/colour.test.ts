import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { Refusal } from "../../src/base/refusal.ts";
import { defaultScheme, deriveScheme } from "../../src/graphics/colour-scheme.ts";
import { fromHsv, toHsv } from "../../src/graphics/hsv.ts";
import { parseColour } from "../../src/graphics/parse-colour.ts";
import { readScheme } from "../../src/theme/scheme-reader.ts";
import { fileWith, SAVED_FORMS } from "../support/files.ts";
import { holds } from "../support/property.ts";

test("colours are read as X11, AfterStep and Aston write them", () => {
  const cases = {
    Grey70: 0xffb3b3b3,
    "light slate gray": 0xff778899,
    green: 0xff00ff00,
    "#f80": 0xffff8800,
    "#E5E2E8": 0xffe5e2e8,
    "#80102030": 0x80102030,
    "#ffff80800000": 0xffff8000,
    "0xFF007700": 0xff007700,
    None: 0,
  };
  for (const [text, colour] of Object.entries(cases)) assert.equal(parseColour(text), colour, text);
});

test("a bad colour is refused with the nearest name", () => {
  assert.throws(() => parseColour("yelow"), /did you mean yellow/);
  for (const text of ["#12345", "#ggg", "", "constructor"])
    assert.throws(() => parseColour(text), /is not a colour/);
});

test("colour functions nest, in any letter case, and read a scheme's names", () => {
  const names = { Base: 0xff336699 };
  const cases = {
    "rgb(1, 2, blue(base))": 0xff010299,
    "rgb(100%, 0%, 20%)": 0xffff0033,
    "AHSV(128,120,100,100)": 0x8000ff00,
    "hsv(hue(Base),100,80)": 0xff0066cc,
    "alpha(20,Saturation(0,Base))": 0x33999999,
    "val(100,hue(0,Base))": 0xffff5555,
    "rgb:f/80/0000": 0xffff8000,
    "#8f80": 0x88ff8800,
    "#8000ffff80800000": 0x80ff8000,
  };
  for (const [text, colour] of Object.entries(cases)) assert.equal(parseColour(text, names), colour, text);
  assert.equal(parseColour("BaseDark"), defaultScheme().BaseDark);
  const faults = {
    "hsv(1,2)": /takes 3 numbers/,
    "alpah(5,red)": /did you mean alpha/,
    "red(x,red)": /"x" is not a number/,
    "sat(5)": /a number and a colour/,
  };
  for (const [text, message] of Object.entries(faults)) assert.throws(() => parseColour(text), message);
});

test("any colour comes back from HSV, and any text is a colour or is refused", () => {
  holds(fc.property(fc.nat(0xffffffff), (colour) => fromHsv(toHsv(colour), colour >>> 24) === colour));
  const unit = fc.constantFrom(
    "alpha(",
    "hsv(",
    "hue(",
    "red",
    "Base",
    "(",
    ")",
    ",",
    "50",
    "-1e9",
    "999999999999",
    "#",
    "f80",
    " ",
  );
  holds(
    fc.property(fc.string({ unit, maxLength: 12 }), (text) => {
      try {
        const colour = parseColour(text);
        assert.equal(colour, colour >>> 0);
      } catch (error) {
        assert.ok(error instanceof Refusal, String(error));
      }
    }),
    3000,
  );
});

test("a scheme file sets some colours and derives the rest, however it was saved", () => {
  const source =
    "# café\nANGLE 45\nBase #1F558F  # or hsv(211,78,56)\nactivetext light blue\nActiv red\nCursor nope\n";
  for (const [form, save] of Object.entries(SAVED_FORMS)) {
    const diagnostics = new Diagnostics();
    const expected = { ...deriveScheme(0xff1f558f, 45), Base: 0xff1f558f, ActiveText: 0xffadd8e6 };
    assert.deepEqual(readScheme(fileWith("colorscheme", save(source)), diagnostics), expected, form);
    assert.deepEqual(
      diagnostics.warnings.map(({ line }) => line),
      [5, 6],
    );
  }
});
