/** Makes the manual's reference pages from the tables that the product itself reads. */
import { usageOf } from "../../src/commands/command.ts";
import { LOGICAL_FUNCTIONS } from "../../src/graphics/merge-mode.ts";
import { terminalUsage } from "../../src/shell/terminal-commands.ts";
import { BACKGROUND_KEYWORDS } from "../../src/theme/background-keywords.ts";
import { BASE_KEYWORDS } from "../../src/theme/base-keywords.ts";
import { DATABASE_KEYWORDS, WINDOW_OPTIONS } from "../../src/theme/database-keywords.ts";
import { COLORSET_KEYWORDS, COLORSET_OPTIONS } from "../../src/theme/dock-colorsets.ts";
import { DOCK_KEYWORDS } from "../../src/theme/dock-keywords.ts";
import { BUTTON_VERBS } from "../../src/theme/dock-verbs.ts";
import { FEEL_KEYWORDS, WINDOW_BOX_KEYWORDS } from "../../src/theme/feel-keywords.ts";
import { FRAME_KEYWORDS } from "../../src/theme/frame-keywords.ts";
import { FUNCTION_KEYWORDS } from "../../src/theme/function-reader.ts";
import { LOOK_KEYWORDS } from "../../src/theme/look-keywords.ts";
import { OLD_LOOK_KEYWORDS } from "../../src/theme/look-old-keywords.ts";
import { MENU_KEYWORDS, POPUP_KEYWORDS } from "../../src/theme/menu-keywords.ts";
import { PAGER_KEYWORDS, WIN_LIST_KEYWORDS } from "../../src/theme/module-keywords.ts";
import { INCLUDE_KEYWORDS, START_ITEM_KEYWORDS } from "../../src/theme/start-keywords.ts";
import { STYLE_KEYWORDS } from "../../src/theme/style-keywords.ts";

export const SECTIONS = [
  {
    title: "Docks",
    where: "After a dock's name, as in `*WharfRows 2`. See [Docks](docks.md).",
    tables: [DOCK_KEYWORDS],
  },
  {
    title: "Dock buttons",
    where: "In place of a command, after `*Wharf label icon`.",
    tables: [BUTTON_VERBS],
  },
  {
    title: "Colorsets",
    where: "fvwm's colour sets, and the options that follow one's number.",
    tables: [COLORSET_KEYWORDS, COLORSET_OPTIONS],
  },
  { title: "Looks", where: "See [Looks](looks.md).", tables: [LOOK_KEYWORDS] },
  { title: "Older looks", where: "Those from before MyStyle.", tables: [OLD_LOOK_KEYWORDS] },
  { title: "Styles", where: "Between `MyStyle` and `~MyStyle`.", tables: [STYLE_KEYWORDS] },
  { title: "Frames", where: "Between `MyFrame` and `~MyFrame`.", tables: [FRAME_KEYWORDS] },
  {
    title: "Backgrounds",
    where: "Between `MyBackground` and `~MyBackground`.",
    tables: [BACKGROUND_KEYWORDS],
  },
  { title: "Paths", where: "Usually in `base`.", tables: [BASE_KEYWORDS] },
  {
    title: "Feels",
    where: "See [Windows, desks and feels](desktop.md).",
    tables: [FEEL_KEYWORDS, FUNCTION_KEYWORDS, DATABASE_KEYWORDS],
  },
  { title: "Window boxes", where: "Between `WindowBox` and `~WindowBox`.", tables: [WINDOW_BOX_KEYWORDS] },
  {
    title: "Window options",
    where: 'After `Style "pattern"`, with commas between.',
    tables: [WINDOW_OPTIONS],
  },
  { title: "Pager", where: "After `*Pager`.", tables: [PAGER_KEYWORDS] },
  { title: "WinList", where: "After `*WinList`.", tables: [WIN_LIST_KEYWORDS] },
  { title: "Menus", where: "See [Menus](menus.md).", tables: [MENU_KEYWORDS] },
  {
    title: "Menu items",
    where: "Between `Popup` and `EndPopup`, or in a file of `start/`, besides any command.",
    tables: [POPUP_KEYWORDS, START_ITEM_KEYWORDS],
  },
  { title: "Start folders", where: "In a `.include` file.", tables: [INCLUDE_KEYWORDS] },
].map((section) => ({ ...section, entries: section.tables.flatMap(Object.entries) }));

const code = (text: string) => `\`${text.trim()}\``;
const row = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
const table = (heads: string[], rows: string[][]) =>
  [row(heads), row(heads.map(() => "---")), ...rows.map(row)].join("\n");
const sentence = (reason: string) =>
  `${/^[a-z]+[ ']/.test(reason) ? reason[0].toUpperCase() + reason.slice(1) : reason}.`;

/** One row for each reason, with all the names that share it. */
function byReason(pairs: [name: string, reason: string][]) {
  const reasons = [...new Set(pairs.map(([, reason]) => reason))];
  return reasons.map((reason) => [
    pairs.flatMap(([name, its]) => (its === reason ? [code(name)] : [])).join(", "),
    sentence(reason),
  ]);
}

export function keywordsPage(): string {
  const working = SECTIONS.map(({ title, where, entries }) => {
    const rows = entries.flatMap(([name, { usage = "", summary }]) =>
      summary ? [[code(`${name} ${usage}`), summary]] : [],
    );
    return `## ${title}\n\n${where}\n\n${table(["Keyword", "Does"], rows)}\n`;
  });
  const idle = SECTIONS.flatMap(({ title, entries }) =>
    byReason(entries.filter(([, entry]) => typeof entry === "string")).map((cells) => [title, ...cells]),
  );
  return [
    "# Keywords\n",
    "Every keyword of a theme's configuration files, in any letter case. Lengths are in design pixels. This page is\nmade from the tables that read those files.\n",
    ...working,
    "## With no effect\n",
    "These are read, and `quayside check` reports each with its reason. So are the lines of AfterStep's other modules.\n",
    `${table(["Among", "Keyword", "Why"], idle)}\n`,
  ].join("\n");
}

export function terminalPage(): string {
  const rows = terminalUsage().map(([usage, summary]) => [code(usage), summary]);
  const isIdle = ([, summary]) => summary.startsWith("No effect");
  return [
    "# The terminal's options and resources\n",
    "Every option of [aterm](terminal.md). The name after `--` is the resource, as in `Aterm*saveLines: 500`. A switch is turned off\nby `+` in place of `-`. Lengths are in design pixels. This page is made from the table that reads them.\n",
    `${table(
      ["Option", "Does"],
      rows.filter((cells) => !isIdle(cells)),
    )}\n`,
    "A colour for the text, the ground or the cursor may be a number from 0 to 15. A background type is `tile`, `scale`,\n`scaleh`, `scalev`, `center`, `notile`, `notileh`, `notilev` or `cut`. A function is one of",
    `${Object.keys(LOGICAL_FUNCTIONS).map(code).join(", ")}.\n`,
    "## With no meaning here\n",
    "These are read, and change nothing. Nor is `DISPLAY` set, or `ATERMPATH` read.\n",
    `${table(["Option", "Why"], rows.filter(isIdle))}\n`,
  ].join("\n");
}

export const reasonOf = ({ summary }) => /^No effect: (.*)\.$/.exec(summary)?.[1];

export function commandsPage(commands): string {
  const working = commands.filter((command) => !reasonOf(command));
  const idle = commands.filter(reasonOf).map((command) => [command.name, reasonOf(command)]);
  return [
    "# Commands\n",
    "Every command, as `Help` gives it. [Control](control.md) says how to send one, and [Security](security.md#rights) who has each right. This page\nis made from the registry.\n",
    `${table(
      ["Command", "Right", "Does"],
      working.map((command) => [code(usageOf(command)), command.right, command.summary]),
    )}\n`,
    "## With no effect\n",
    "These are refused with the code `unsupported`, and `quayside check` warns of them.\n",
    `${table(["Command", "Why"], byReason(idle))}\n`,
  ].join("\n");
}
