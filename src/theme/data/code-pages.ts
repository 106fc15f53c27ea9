/**
 * Tells which code page a file is in. Nothing in the file says, and most bytes are valid in most pages, so each
 * reading is judged by its words: whether they are shaped like words, and whether one alphabet spells them all.
 */
import iconv from "iconv-lite";

interface CodePage {
  readonly name: string;
  /** No language of this page has such a word. */
  isGarbled(word: string): boolean;
  /** How unlike a language of this page the words are. 0 is wholly like one. */
  strangeness(words: readonly string[]): number;
}

export interface Reading {
  readonly name: string;
  readonly text: string;
  /** The first that cannot be a word. */
  readonly garbled: string | undefined;
  readonly cost: number;
  /** Too many of its words are garbled for it to be right. */
  readonly isNonsense: boolean;
}

/** Different words, of which far fewer settle it. */
const MAX_WORDS = 500;
/** As much as this many letters from outside the alphabet. */
const GARBLED_COST = 3;
export const USUAL_PAGE = "Windows-1252";
/** Of any other page: as much as words borrowed from any number of Western languages. */
const UNUSUAL_COST = 0.5;
/** Real text has the odd product name that looks garbled. */
const MAX_GARBLED_SHARE = 0.2;

/** The chance that so many Chinese characters all look Korean is about one in a hundred. */
const TELLING_CHARACTERS = 10;

/** Everyone has a café, so é is in each. */
const WESTERN = [
  "àâæçèéêëîïôœùûüÿ",
  "äöüßé",
  "áéíñóúüºª",
  "àáâãçéêíóôõúºª",
  "àèéìòù",
  "åäöé",
  "æøåé",
  "áæðéíóöúýþ",
  "àçèéíïòóúü",
  "äöõüšžé",
];
const CENTRAL = ["ąćęłńóśźżé", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšžé", "ăâîşţé"];
const BALTIC = ["ąčęėįšųūžé", "āčēģīķļņšūžé"];

const SIGNS = "€£¥¢°©®™§×±½¼¾²³·•…–—‘’“”„«»¿¡№";
const WORD = /(?:[A-Za-z]|[^\p{ASCII}\s])+/gu;
const ODD_SIGN = new RegExp(`[^\\p{L}\\p{ASCII}${SIGNS}]|ƒ|ˆ|ˇ`, "u");
/** A sign within a word, a capital after a small letter, or small letters after two capitals. */
const MISSHAPEN =
  /\p{L}[^\p{L}’–—·×…]\p{L}|\p{Ll}(?![A-Z])\p{Lu}|(?![A-Z]{2})\p{Lu}{2}\p{Ll}{2}|[¿¡]$|^[©®™³€…—]\p{Ll}|[§©±¥·][§©±¥·°¿¡]|\p{L}[¥£¢§±]/u;
/** Four accents in a row, or a word of nothing else. */
const NOT_LATIN = /(?:(?![A-Za-z])\p{L}){4}|^(?:(?![A-Za-z])\p{L}){3}$/u;
/** What other pages look like in a Western one: accents and dashes where its languages seldom have them. */
const NOT_WESTERN = [
  /^[èìòùý].|è[aeiou]|ì.{2}|.[ºª].|.ý$|[aeiou]æ|øí|^ø[aeií]|õ(?!e)|ã[^oeis]|[šžþð]/iu,
  /[a-z]–[a-z]|\P{ASCII}(?<=\p{Ll})[A-Z]/u,
];

function lettersOf(words: readonly string[]): string[] {
  return [
    ...new Set(
      words
        .join("")
        .toLowerCase()
        .match(/(?!\p{ASCII})\p{L}/gu),
    ),
  ];
}

function isGarbledLatin(word: string): boolean {
  return ODD_SIGN.test(word) || MISSHAPEN.test(word) || NOT_LATIN.test(word);
}

function latin(name: string, alphabets: readonly string[], unlikely: readonly RegExp[] = []): CodePage {
  return {
    name,
    isGarbled: isGarbledLatin,
    strangeness: (words): number => {
      const letters = lettersOf(words);
      const strays = alphabets.map(
        (alphabet) => letters.filter((letter) => !alphabet.includes(letter)).length,
      );
      // A menu borrows from many languages, and that is commonest in the pages of the West.
      const fewest = Math.min(...strays);
      const borrowed = alphabets === WESTERN ? Math.min(fewest, 2) / 4 : fewest;
      const unknown = letters.filter((letter) => !alphabets.join("").includes(letter)).length;
      return (
        borrowed + unknown + words.filter((word) => unlikely.some((pattern) => pattern.test(word))).length
      );
    },
  };
}

/** `usual` are the letters of most text in the script, and `impossible` is what none of its words has. */
function script(name: string, letters: string, usual: RegExp, impossible: RegExp): CodePage {
  const own = new RegExp(`[${letters}]`, "u");
  return {
    name,
    isGarbled: (word): boolean =>
      ODD_SIGN.test(word) ||
      MISSHAPEN.test(word) ||
      impossible.test(word) ||
      (own.test(word) && /[a-z]/i.test(word)),
    strangeness: (words): number => 0.5 + lettersOf(words).filter((letter) => !usual.test(letter)).length,
  };
}

function cyrillic(name: string): CodePage {
  const impossible = /^[ъыь]|[аеиоуыэюя][ъыь]|[бвгджзклмнпрстфхцчшщ]й|^[бвгджзйклмнпрстфхцчшщ]{4}$/iu;
  return script(name, "\\p{Script=Cyrillic}", /[а-яёіїєґўј]/, impossible);
}

/** Two bytes make a character. `isCommon` takes those of one, and knows the page's first level of characters. */
function doubleByte(name: string, isCommon: (first: number, second: number) => boolean): CodePage {
  const isRare = (character: string): boolean => {
    const [first = 0, second = 0] = iconv.encode(character, name);
    return first > 0x7f && !isCommon(first, second);
  };
  return {
    name,
    // An accented letter and the next one read as a lone character among Latin letters.
    isGarbled: (word): boolean =>
      /\ufffd|[a-z]\P{ASCII}(?!\P{ASCII})|^\P{ASCII}[a-z]/u.test(word) ||
      2 * [...word].filter(isRare).length > word.length,
    strangeness: (words): number => 1 + [...new Set(words.join(""))].filter(isRare).length,
  };
}

/** Korean's syllables lie within the first two thirds of these characters, so Chinese soon has one beyond them. */
function chinese(): CodePage {
  const page = doubleByte(
    "GBK",
    (first, second) =>
      second > 0xa0 && (first === 0xa1 || first === 0xa3 || (first >= 0xb0 && first <= 0xd7)),
  );
  const mayBeKorean = (words: readonly string[]): boolean => {
    const letters = lettersOf(words);
    return (
      letters.length >= TELLING_CHARACTERS &&
      letters.every((letter) => (iconv.encode(letter, page.name)[0] ?? 0) <= 0xc8)
    );
  };
  return {
    ...page,
    strangeness: (words): number => page.strangeness(words) + (mayBeKorean(words) ? GARBLED_COST : 0),
  };
}

/** In the order that settles a tie. */
const PAGES: readonly CodePage[] = [
  latin(USUAL_PAGE, WESTERN, NOT_WESTERN),
  latin("MacRoman", WESTERN, NOT_WESTERN),
  latin("Windows-1250", CENTRAL),
  latin("Windows-1254", ["çğıöşüâîi̇é"]),
  latin("Windows-1257", BALTIC),
  latin("CP850", WESTERN, NOT_WESTERN),
  cyrillic("Windows-1251"),
  cyrillic("MacCyrillic"),
  script(
    "Windows-1253",
    "\\p{Script=Greek}",
    /[α-ωάέήίόύώϊ]/,
    /ς\p{L}|\p{Ll}σ$|[άέήίόύώ].*[άέήίόύώ]|^\p{L}[α-ω]{4,}$(?<![άέήίόύώΆΈΉΊΌΎΏ].*)/u,
  ),
  script("Windows-1255", "\\p{Script=Hebrew}", /[א-ת]/, /[ךםןףץ]\p{L}|\p{L}[כמנ]$/u),
  doubleByte("Shift_JIS", (first, second) => first <= 0x83 || (first >= 0x88 && first <= 0x98 && second > 0)),
  doubleByte(
    "CP949",
    (first, second) => second > 0xa0 && (first === 0xa1 || (first >= 0xb0 && first <= 0xc8)),
  ),
  chinese(),
  doubleByte("Big5", (first) => first >= 0xa1 && first <= 0xc6),
];

function readingOf(bytes: Buffer, { name, isGarbled, strangeness }: CodePage): Reading {
  const text = iconv.decode(bytes, name);
  const words = [...new Set(text.match(WORD)?.filter((word) => /\P{ASCII}/u.test(word)))].slice(0, MAX_WORDS);
  const garbled = words.filter(isGarbled);
  return {
    name,
    text,
    garbled: garbled[0],
    cost: GARBLED_COST * garbled.length + strangeness(words) + (name === USUAL_PAGE ? 0 : UNUSUAL_COST),
    isNonsense: garbled.length > MAX_GARBLED_SHARE * words.length,
  };
}

/** Each different reading of some lines, the likeliest first. */
export function readingsOf(bytes: Buffer): Reading[] {
  const readings = PAGES.map((page) => readingOf(bytes, page)).sort((a, b) => a.cost - b.cost);
  return readings.filter(({ text }, index) => readings.findIndex((other) => other.text === text) === index);
}

export function decodeIn(bytes: Buffer, { name }: Reading): string {
  return iconv.decode(bytes, name);
}
