import type { Family } from "./bundled-fonts.ts";

/** Names that a bundled family stands in for, as `bareName` leaves them. */
const ALIASES: Readonly<Record<Family, readonly string[]>> = {
  sans: [
    "inter sans sansserif systemui",
    // X11 and AfterStep
    "helvetica lucida lucidasans variable avantgarde luxisans nimbussansl defaultsans",
    // Windows and macOS
    "arial arialblack arialnarrow arialunicodems tahoma verdana segoeui calibri trebuchetms trebuc",
    "mssansserif microsoftsansserif micross msshelldlg system smallfonts lucidasansunicode centurygothic",
    "helveticaneue lucidagrande geneva",
    // Linux
    "freesans dejavusans liberationsans bitstreamverasans vera",
  ],
  serif: [
    "serif sourceserif sourceserif4",
    "times charter utopia newcenturyschoolbook lucidabright palatino bookman luxiserif defaultfancy",
    "timesnewroman georgia cambria garamond bookantiqua palatinolinotype msserif",
    "freeserif dejavuserif liberationserif bitstreamveraserif",
  ],
  mono: [
    "mono monospace jetbrainsmono",
    "fixed courier lucidatypewriter lucidasanstypewriter clean terminal terminus luximono default",
    "couriernew cour consolas consola lucidaconsole lucon fixedsys menlo monaco",
    "freemono dejavusansmono liberationmono bitstreamverasansmono veramono",
  ],
};

/** X11's bitmap fonts are named for their cell, such as `7x13`. */
const CELL = /^\d+x\d+[bo]?$/;

/** As names are compared: without a folder, an extension, capitals, spaces or punctuation. */
export function nameKey(name: string): string {
  return name
    .replace(/^.*[\\/]|\.\w{3,5}$/g, "")
    .normalize("NFC")
    .toLowerCase()
    .replace(/[\s_.:-]/g, "");
}

/** The key of a name's family: `DefaultSansBoldOblique.ttf` gives `defaultsans`. */
export function bareName(name: string): string {
  return nameKey(name).replace(/(semi|demi|extra)?bold|italic|oblique|regular|medium|normal/g, "");
}

/** Undefined for a name that is not in the table. */
export function aliasOf(name: string): Family | undefined {
  const bare = bareName(name);
  if (CELL.test(bare)) return "mono";
  const families = Object.keys(ALIASES) as Family[];
  return families.find((family) => ALIASES[family].some((row) => ` ${row} `.includes(` ${bare} `)));
}

/** For a name that is not in the table. */
export function likeliestFamily(name: string): Family {
  if (/mono(?!t)|courier|typewriter|console|code/i.test(name)) return "mono";
  return /serif|roman|times/i.test(name) && !/sans/i.test(name) ? "serif" : "sans";
}
