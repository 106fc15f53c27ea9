/** The readers of one line or one value. */
import assert from "node:assert/strict";
import { parseDuration, parseNumber, parseTime } from "../../../src/base/values.ts";
import { matchesPattern } from "../../../src/base/wildcard.ts";
import { evaluateNumber, parseFormula } from "../../../src/commands/formula.ts";
import { parseJsonObject } from "../../../src/commands/parameters.ts";
import { programLine } from "../../../src/commands/program-line.ts";
import { Template } from "../../../src/commands/template.ts";
import { Words } from "../../../src/commands/words.ts";
import { parseAddress } from "../../../src/control/address.ts";
import { parseAnswer } from "../../../src/control/console/protocol.ts";
import { parseBrokerAddress } from "../../../src/control/fleet/broker-address.ts";
import { parseWish } from "../../../src/control/fleet/wish.ts";
import { parseCalibration } from "../../../src/device/input/screen-space.ts";
import { parsePortName } from "../../../src/device/serial/port-name.ts";
import { parseColour } from "../../../src/graphics/parse-colour.ts";
import { parseFontName } from "../../../src/graphics/text/font-name.ts";
import { settingsOf } from "../../../src/theme/terminal/resources.ts";
import { assignmentsFor, readTerminalLine } from "../../../src/theme/terminal/terminal-line.ts";
import { parseDates, parseDayAndTime, parseDays, parseTimeOfDay } from "../../../src/theme/time-values.ts";
import { parseGeometry } from "../../../src/theme/x-geometry.ts";
import { type Targets, unlessRefused } from "../target.ts";
import { phrases, realFiles, someOf } from "./seeds.ts";

const PARSERS = [
  (text: string) => parseNumber(text, -1e9, 1e9),
  (text: string) => parseDuration(text, 0, 1e9),
  (text: string) => parseFontName(text, 12),
  (text: string) => programLine.read(new Words(text)),
  (text: string) => matchesPattern(text, text.replaceAll("*", "a")),
  ...[parseTime, parseDates, parseDayAndTime, parseDays, parseTimeOfDay, parseColour, parseGeometry],
  ...[
    parseAddress,
    parseBrokerAddress,
    parseWish,
    parseAnswer,
    parseJsonObject,
    parseCalibration,
    parsePortName,
  ],
];

const VALUES = [73, -0.5, 1e300, "4,5", "", "Tea", "2026-06-05T10:09", undefined];
/** Names of different lengths have values of different kinds. */
const variables = {
  get: (name: string) => (name === "language" ? "fr" : VALUES[name.length % VALUES.length]),
};

export const TARGETS: Targets = {
  "value-words": {
    sources: [
      ...[
        "base/values",
        "base/wildcard",
        "commands/words",
        "commands/program-line",
        "theme/time-values",
        "theme/x-geometry",
      ],
      ...[
        "graphics/parse-colour",
        "graphics/text/font-name",
        "control/address",
        "control/fleet/broker-a",
        "control/fleet/wish",
      ],
    ],
    isText: true,
    seeds: () => phrases(/./).map((phrase) => phrase.replace(/^.*= "|"$/g, "")),
    run(input) {
      for (const parse of PARSERS) unlessRefused(() => parse(String(input)));
    },
  },
  "value-formulas": {
    sources: ["formula", "format", "template", "locale"].map((name) => `commands/${name}`),
    isText: true,
    seeds: () => [
      ...phrases(/\{|[<>*(] ?\w/),
      ...someOf(
        realFiles(/skins\//)
          .join("")
          .match(/\{.*?\}/g),
        100,
      ),
    ],
    run(input) {
      new Template(String(input)).fill(variables);
      assert.ok(Number.isFinite(evaluateNumber(parseFormula(String(input)), variables)));
    },
  },
  "value-aterm": {
    sources: ["theme/terminal/terminal-line", "theme/terminal/resources", "theme/terminal/resource-values"],
    isText: true,
    seeds: () =>
      phrases(/^(aterm |[-+][a-z])/i).map((phrase) => `${phrase.replace(/^aterm /, "")} 1 -fg red`),
    run: (input) =>
      settingsOf(assignmentsFor(readTerminalLine(["aterm", ...new Words(String(input)).all()]), [])),
  },
};
