/** The fonts that ship with Quayside. The build copies or subsets each from its npm package by this table. */
import { packagePath } from "../../base/package.ts";

export type Family = "sans" | "serif" | "mono";

/** The first and the last code point. */
export type Block = readonly [first: number, last: number];

/** National character sets, which say which of the 30,000 Han characters are in common use. */
export type Repertoire = "GB 2312" | "Big5 level 1" | "JIS X 0208";

export interface BundledFont {
  readonly package: string;
  /** Paths within the package. A cut that is absent is made from one that is there. */
  readonly cuts: {
    readonly regular: string;
    readonly bold?: string;
    readonly italic?: string;
    readonly boldItalic?: string;
  };
  /** The font is opened only for a character in one of these. */
  readonly blocks?: readonly Block[];
  /** Keeps only the blocks, and of their Han characters only those in these sets. */
  readonly subset?: { readonly han?: readonly Repertoire[]; readonly withoutFeature?: string };
}

function googleFont(name: string, file: string): Required<Pick<BundledFont, "package" | "cuts">> {
  return {
    package: `@expo-google-fonts/${name}`,
    cuts: { regular: `400Regular/${file}_400Regular.ttf`, bold: `600SemiBold/${file}_600SemiBold.ttf` },
  };
}

function regularOnly(font: BundledFont): BundledFont {
  return { ...font, cuts: { regular: font.cuts.regular } };
}

const SERIF = googleFont("source-serif-4", "SourceSerif4");

export const FAMILIES: Readonly<Record<Family, BundledFont>> = {
  sans: googleFont("inter", "Inter"),
  serif: {
    ...SERIF,
    cuts: {
      ...SERIF.cuts,
      italic: "400Regular_Italic/SourceSerif4_400Regular_Italic.ttf",
      boldItalic: "600SemiBold_Italic/SourceSerif4_600SemiBold_Italic.ttf",
    },
  },
  // That feature would draw `->` as an arrow and `!=` as one sign.
  mono: { ...googleFont("jetbrains-mono", "JetBrainsMono"), subset: { withoutFeature: "calt" } },
};

export const HAN: Block = [0x4e00, 0x9fff];

/** In the order of trying. */
export const FALLBACKS: readonly BundledFont[] = [
  {
    ...googleFont("noto-sans-arabic", "NotoSansArabic"),
    blocks: [
      [0x0600, 0x06ff],
      [0x0750, 0x077f],
      [0x0870, 0x08ff],
      [0xfb50, 0xfdff],
      [0xfe70, 0xfefc],
    ],
  },
  {
    ...googleFont("noto-sans-hebrew", "NotoSansHebrew"),
    blocks: [
      [0x0590, 0x05ff],
      [0xfb1d, 0xfb4f],
    ],
  },
  { ...googleFont("noto-sans-thai", "NotoSansThai"), blocks: [[0x0e00, 0x0e7f]] },
  {
    ...googleFont("noto-sans-devanagari", "NotoSansDevanagari"),
    blocks: [
      [0x0900, 0x097f],
      [0xa8e0, 0xa8ff],
    ],
  },
  {
    package: "dejavu-fonts-ttf",
    cuts: { regular: "ttf/DejaVuSans.ttf" },
    // Armenian and Georgian; then signs, arrows, mathematics, boxes, shapes, dingbats, Braille and faces.
    blocks: [
      [0x0530, 0x058f],
      [0x10a0, 0x10ff],
      [0x2010, 0x2bff],
      [0xfffc, 0xfffd],
      [0x1f300, 0x1f64f],
    ],
    subset: {},
  },
  {
    ...regularOnly(googleFont("noto-sans-sc", "NotoSansSC")),
    // Enclosed numbers and shapes; punctuation, kana and Bopomofo; units; Han; full and half widths.
    blocks: [[0x2460, 0x27bf], [0x3000, 0x312f], [0x31f0, 0x33ff], HAN, [0xfe30, 0xfe6f], [0xff00, 0xffef]],
    subset: { han: ["GB 2312", "Big5 level 1", "JIS X 0208"] },
  },
  {
    ...regularOnly(googleFont("noto-sans-kr", "NotoSansKR")),
    // Text from macOS spells each syllable in the jamo of the first block, which HarfBuzz puts together.
    blocks: [
      [0x1100, 0x11ff],
      [0x3130, 0x318f],
      [0xac00, 0xd7a3],
    ],
    subset: {},
  },
];

export function isIn([first, last]: Block, codePoint: number): boolean {
  return codePoint >= first && codePoint <= last;
}

/** Where a cut lies once it is built. */
export function bundledFile(cut: string, folder = "build/assets"): string {
  return packagePath(folder, cut.slice(cut.indexOf("/") + 1));
}
