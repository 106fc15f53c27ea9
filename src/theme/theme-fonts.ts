import { basename } from "node:path";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import { DEFAULT_FONT, type Font } from "../graphics/text/font.ts";
import { bareName, nameKey } from "../graphics/text/font-aliases.ts";
import { type FaceInfo, inspectFont, nearestFace, withNearestFace } from "../graphics/text/font-file.ts";
import {
  type Cut,
  FONT_EXTENSION,
  type FontName,
  isAlias,
  parseFontName,
} from "../graphics/text/font-name.ts";

/** One missing character has them all read into memory. A kiosk in every language of India needs a dozen. */
const MAX_FALLBACK_FAMILIES = 16;

export interface FontSource {
  readonly file: string;
  /** It is in the theme's folder, and not in a search path or beside a theme of one file. */
  readonly isOwn: boolean;
}

/** Where a theme's fonts may come from. */
export interface FontSources {
  /** By a path or a bare file name. */
  named(name: string): string | undefined;
  all(): readonly FontSource[];
  /** Refuses a link that leads out of the theme. */
  confined(file: string): string;
}

function cutOf({ weight, italic }: Font): Cut {
  return { bold: weight === "bold", italic };
}

/** Finds the files for a theme's font names. */
export class ThemeFonts {
  private readonly inspected = new Map<string, readonly FaceInfo[] | Refusal>();

  constructor(private readonly sources: FontSources) {}

  /** For text that names no font. */
  get standard(): Font {
    return this.withFallbacks(DEFAULT_FONT, []);
  }

  /** A font that is missing or cannot be used gets a warning, and a bundled one stands in. */
  read(text: string, warn: (message: string) => void): Font {
    const name = parseFontName(text, DEFAULT_FONT.size);
    const found: Font[] = [];
    for (const wanted of name.names) {
      try {
        found.push(this.find(wanted, name));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        warn(error.message);
      }
    }
    const [first = name.font, ...others] = found;
    return this.withFallbacks(first, others);
  }

  private find(wanted: string, { font, stated }: FontName): Font {
    const file = this.sources.named(wanted);
    if (file !== undefined) return withNearestFace(font, this.usable(file), stated);

    const [key, bare] = [nameKey(wanted), bareName(wanted)];
    const files = this.sources.all().map((source) => source.file);
    const faces = files.flatMap((candidate) => this.facesOf(candidate));
    // From the surest match to the loosest. Only in the last two is "Bold" in the name a request.
    const matches: [isMatch: (info: FaceInfo) => boolean, cut: Cut][] = [
      [({ families }) => families.some((family) => nameKey(family) === key), stated],
      [({ ownNames, face }) => [...ownNames, face.file].some((own) => nameKey(own) === key), stated],
      [({ families }) => families.some((family) => nameKey(family) === bare), cutOf(font)],
      [({ face }) => bareName(face.file) === bare, cutOf(font)],
    ];
    for (const [isMatch, cut] of matches) {
      if (faces.some(isMatch)) return withNearestFace(font, faces.filter(isMatch), cut);
    }

    const unusable = files.find((candidate) => bareName(candidate) === bare);
    if (unusable !== undefined) this.usable(unusable);
    if (isAlias(wanted)) return font;
    const known = FONT_EXTENSION.test(wanted)
      ? files.map((candidate) => basename(candidate))
      : [...faces.flatMap(({ families }) => families), "Inter", "serif", "mono"];
    const hint = didYouMean(wanted, known) || "; add its .ttf or .otf file, or name its folder with --search";
    throw new Refusal(`no font ${quoted(wanted)} in the theme${hint}`);
  }

  /** Those that were named after the first, and then one face of each of the theme's own families. */
  private withFallbacks(font: Font, named: readonly Font[]): Font {
    const families = new Map<string, FaceInfo[]>();
    for (const { file } of this.sources.all().filter(({ isOwn }) => isOwn)) {
      for (const info of this.facesOf(file)) {
        // The shortest name is the whole family's, where the others are those of single weights.
        const [family = file] = info.families.toSorted((a, b) => a.length - b.length);
        families.set(family, [...(families.get(family) ?? []), info]);
      }
    }
    const own = [...families.values()].flatMap((faces) => nearestFace(faces, cutOf(font)) ?? []);
    const faces = [...named.flatMap(({ face }) => face ?? []), ...own];
    const fallbacks = faces.filter(
      ({ file, index }) => file !== font.face?.file || index !== font.face.index,
    );
    return fallbacks.length > 0 ? { ...font, fallbacks: fallbacks.slice(0, MAX_FALLBACK_FAMILIES) } : font;
  }

  private usable(file: string): readonly FaceInfo[] {
    const result = this.inspect(file);
    if (result instanceof Refusal) throw result;
    return result;
  }

  /** None for a file that cannot be used. That is reported where the theme names it. */
  private facesOf(file: string): readonly FaceInfo[] {
    const result = this.inspect(file);
    return result instanceof Refusal ? [] : result;
  }

  private inspect(file: string): readonly FaceInfo[] | Refusal {
    let result = this.inspected.get(file);
    try {
      result ??= inspectFont(this.sources.confined(file));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      result = error;
    }
    this.inspected.set(file, result);
    return result;
  }
}
