import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Refusal } from "../../src/base/refusal.ts";
import { evaluate, evaluateNumber, parseFormula } from "../../src/commands/formula.ts";
import { Template } from "../../src/commands/template.ts";
import { Variables } from "../../src/commands/variables.ts";
import { holds } from "../support/property.ts";

const variables = new Variables();
const VALUES = {
  tank: 73,
  price: "4.50",
  comma: "1,5",
  pump: "ON",
  "zone-1": 5,
  state: "Idle",
  big: 1234567.891,
  empty: "",
  trap: "{tank}",
};
for (const [name, value] of Object.entries(VALUES)) variables.set(name, value);

test("formulas follow the usual precedence, and take numbers and switches as controllers send them", () => {
  const cases = {
    "1 + 2 * 3": 7,
    "-(tank - 3) / 7": -10,
    "price * 2 + comma": 10.5,
    "zone-1 - 1": 4,
    "-90 % 360": 270,
    "tank > 70 and not pump == off": 1,
    "!pump || tank <= 72": 0,
    "STATE = 'idle'": 1,
    "if(unset, 'a', 'b')": "b",
    "max(round(sin(30) * 10), floor(2.9))": 5,
    "has('Breakfast/LUNCH', 'lunch') and has('All-day', 'all day')": 1,
    "has('VG', 'V') or has('', '') or has(unset, 'a')": 0,
    "1 / unset": 0,
    "not empty": 1,
  };
  for (const [text, value] of Object.entries(cases))
    assert.equal(evaluate(parseFormula(text), variables), value, text);
  const faults = {
    "tank +": /ends too soon/,
    "tank 3": /stray "3"/,
    "maxx(1, 2)": /did you mean max/,
    "abs(1, 2)": /takes 1, not 2/,
    "constructor(1)": /no function/,
  };
  for (const [text, message] of Object.entries(faults)) assert.throws(() => parseFormula(text), message);
});

test("any text is refused, or is a formula that survives JSON and gives a finite number", () => {
  const unit = fc.constantFrom(
    ..."()+-*/%,<=!' 9.",
    "tank",
    "not ",
    " or ",
    "min(",
    "if(",
    "1e308",
    "999999999999",
  );
  holds(
    fc.property(fc.string({ unit, maxLength: 10 }), (text) => {
      try {
        const formula = parseFormula(text);
        assert.deepEqual(JSON.parse(JSON.stringify(formula)), formula);
        assert.ok(Number.isFinite(evaluateNumber(formula, variables)));
      } catch (error) {
        assert.ok(error instanceof Refusal, String(error));
      }
    }),
    5000,
  );
});

test("a template formats its values, and never reads a value as a template", () => {
  const cases = {
    "{price} {price:0} {tank:000.0} {tank:+0}": "4.50 5 073.0 +73",
    "{big:#,##0.00} {big:#.##0,0} {big:# ##0}": "1,234,567.89 1.234.567,9 1\u00a0234\u00a0568",
    "{price:0.0##} {tank:0.#} {1.005:0.00} {-0.001:0.0} {0.1 + 0.2}": "4.5 73 1.01 0.0 0.3",
    "{tank:m:ss} {tank * 60:h:mm:ss} {state:upper}": "1:13 1:13:00 IDLE",
    "{state:0.0}|{unset:0.0}|{unset}|{trap}|{{tank}": "Idle|||{tank}|{tank}",
    "{if(pump, 'On: fast', 'Off')}": "On: fast",
  };
  for (const [text, shown] of Object.entries(cases)) assert.equal(new Template(text).fill(variables), shown);
  const broken = new Template("{two words} {tank:%d}");
  assert.deepEqual([broken.fill(variables), broken.faults.length], ["{two words} {tank:%d}", 2]);
});
