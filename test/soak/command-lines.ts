/** Lines for the commands of the registry, with arguments that are mostly plausible and sometimes bad. */
import type { Command } from "../../src/commands/command.ts";
import { quoteWord } from "../../src/commands/words.ts";
import type { Dice } from "./dice.ts";
import { type Rig, SPARE_VARIABLES, TEXTS } from "./rig.ts";

/** They stop the kiosk, start a program or set the machine's clock. */
const NEVER =
  /^(Quit|QuitWM|Logout|Reboot|PowerOff|SetClock|aterm|Exec|ExecEditor|ExecInTerm|DesktopEntry|Drop)$/;
/** They load a theme, or lead to that, and are sent among the switches. A fresh theme would hide a leak in the old. */
export const RELOADING =
  /^(Background|BackgroundForeign|Change(Colorscheme|Feel|Look|Theme|ThemeFile)|ForgetChoices|QuickRestart|Restart)$/;
const WITH_SWITCHES = /^(UseTheme|Rollback|RemoveTheme|Install.*|Uninstall|AdminPanel|ReplaceToken)$/;
/** They write to the disk, read every theme or rebuild a page, and so cost a hundred taps. */
const COSTLY =
  /^(Take.*Shot|SaveWorkspace|ChangeSettings?|Themes|Language|Idle|Screen|Brightness|ExecBrowser|GetHelp)$/;

const BAD = [
  "",
  '"',
  '""',
  "-1",
  "0",
  "1e9",
  "-99999999999",
  "NaN",
  "0x10",
  "1.5",
  "*",
  "#0",
  "#99999",
  "{",
  "[]",
  "\\",
  "\u0007",
  "é".repeat(300),
  "__proto__",
  "constructor",
  "no/such/file",
  "10000",
];
const KEYS = [
  "Enter",
  "Escape",
  "Tab",
  "Shift+Tab",
  "Up",
  "Down",
  "Left",
  "Right",
  "space",
  "a",
  "F1",
  "Meta+Tab",
  "BackSpace",
];
const FILES = [
  "look.Night",
  "look",
  "feel",
  "colorscheme.Ember",
  "colorscheme.Moss",
  "Slate.svg",
  "Teal.svg",
  "pictures/logo.svg",
  "icons/home.svg",
];

export class CommandLines {
  private readonly everyday: Command[];
  private readonly costly: Command[];
  private readonly reloading: Command[];

  constructor(
    private readonly rig: Rig,
    private readonly dice: Dice,
    /** The name of something on the screen. */
    private readonly label: () => string,
  ) {
    const all = rig.kiosk.commands.commands.filter(({ name }) => !NEVER.test(name));
    this.reloading = all.filter(({ name }) => RELOADING.test(name) || WITH_SWITCHES.test(name));
    this.costly = all.filter(({ name }) => COSTLY.test(name));
    this.everyday = all.filter((one) => !this.reloading.includes(one) && !this.costly.includes(one));
  }

  next(): string {
    const { dice } = this;
    if (dice.oneIn(5)) return this.lineFor(this.rig.kiosk.commands.find("Set"));
    if (dice.oneIn(150)) return this.lineFor(dice.pick(this.costly));
    if (dice.oneIn(40)) return this.lineFor(this.rig.kiosk.commands.find("Module"));
    if (dice.oneIn(40)) return "Screen on";
    const command = dice.pick(this.everyday);
    return `${dice.oneIn(3) ? "OnWindow * " : ""}${this.lineFor(command)}`;
  }

  nextReloading(): string {
    return this.lineFor(this.dice.pick(this.reloading));
  }

  private lineFor({ name, parameters = {} }: Command): string {
    const { dice } = this;
    const words = [name];
    for (const [key, { optional, suggest }] of Object.entries(parameters)) {
      if (optional && dice.oneIn(3)) break;
      // Any word would make a new variable, and the kiosk is right to keep those.
      const isBad = dice.oneIn(8) && `${name} ${key}` !== "Set name";
      words.push(isBad ? dice.pick(BAD) : this.plausible(name, key, [...(suggest?.() ?? [])]));
    }
    if (dice.oneIn(30)) words.push(dice.pick(BAD));
    return words.join(" ");
  }

  private plausible(command: string, key: string, suggested: readonly string[]): string {
    const { dice } = this;
    const { theme, scene } = this.rig.kiosk;
    const variable = () => dice.pick([...theme.variables.keys(), ...SPARE_VARIABLES]);
    const value = () => (dice.oneIn(3) ? dice.pick(TEXTS) : dice.below(dice.pick([2, 10, 300])));
    const among = (words: Iterable<string>) => () => quoteWord(dice.pick([...words, this.label()]));
    const modules = among([
      "Pager",
      "WinList",
      "Clock",
      "Wharf",
      "*",
      ...theme.objects.map(({ name }) => name),
    ]);
    const table: [RegExp, () => unknown][] = [
      [/^Set name/, variable],
      [/^SetAll/, () => JSON.stringify({ [variable()]: value(), [variable()]: value() })],
      [/^ChangeSetting key/, () => dice.pick(["brightness", "dither", "gamma"])],
      [/^ChangeSettings/, () => JSON.stringify({ brightness: dice.pick([null, 50, 500]) })],
      [/^SendKey/, () => dice.pick(KEYS)],
      [/^Screen/, () => dice.pick(["on", "off"])],
      [/^Keyboard/, () => dice.pick(["us", "de", "ru", "next"])],
      [/^Language/, () => dice.pick(["en", "fr", "next", "default"])],
      [/^(Use|Remove)Theme/, among(["harbour", "classic", "panel", "menuboard"])],
      [/^Function/, among(theme.functions.map(({ name }) => name))],
      [/^(Tap|Drag) x/, () => dice.below(scene.width)],
      [/^(Tap|Drag) y/, () => dice.below(scene.height)],
      [
        /^GotoPage| (step|number|way|which|layer|first|second|after)$|^Window.* desk/,
        () => dice.below(5) - 1,
      ],
      [/ (x|y|width|height|across|down|percent)$/, () => dice.below(140) - 20],
      [/ desk$/, among(theme.desks.map(({ name }) => name))],
      [/ place$/, () => `${dice.below(3)}+${dice.below(900)}+${dice.below(500)}`],
      [/ (module|pattern)$/, () => (dice.oneIn(3) ? "*" : modules())],
      [/ menu$/, among(["start", "0", "Tools", "Window"])],
      [/ bookmark$/, () => dice.pick(["one", "two"])],
      [/ file$/, () => dice.pick(FILES)],
      [/ url$/, () => "http://127.0.0.1/"],
      [/ command$/, () => this.lineFor(dice.pick(this.everyday))],
      [/ (value|text)$/, value],
    ];
    const make = table.find(([pattern]) => pattern.test(`${command} ${key}`))?.[1];
    return String((make ?? among(suggested))());
  }
}
