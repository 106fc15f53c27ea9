import type { Diagnostics } from "../base/diagnostics.ts";
import { quoted } from "../base/printable.ts";
import { parseInteger } from "../base/values.ts";
import { parseXml, type XmlElement } from "../base/xml.ts";
import { WHITE } from "../graphics/colour.ts";
import type { Skin } from "./skin.ts";
import { objectName, SkinFault, SkinObjects } from "./skin-objects.ts";
import { readSkin, SKIN_LEAVES } from "./skin-reader.ts";
import { type Inherited, readInherited, type Sources } from "./text-attributes.ts";
import type { ThemeFolder } from "./theme-folder.ts";

const SKIN_FORMAT = 1;
const ROOTS: readonly string[] = ["layout", "skin_layout"];
/** Aston's manual gives its examples as skins with nothing around them. */
const OBJECTS: readonly string[] = ["object", "skin"];

/** Aston's skin files. An object may use those of any file, so they are all added before any is read. */
export class SkinFiles {
  private readonly objects = new Map<XmlElement, Inherited>();
  private readonly roots = new Map<XmlElement, XmlElement | undefined>();
  private readonly sources: Sources;

  constructor(folder: ThemeFolder, diagnostics: Diagnostics) {
    this.sources = { folder, diagnostics };
  }

  get isEmpty(): boolean {
    return this.objects.size === 0;
  }

  add(file: string, content: string): void {
    const { folder, diagnostics } = this.sources;
    const top = parseXml(file, content, SKIN_LEAVES, diagnostics);
    if (!top) return;
    const root = top.find(({ name }) => ROOTS.includes(name));
    const objects = (root?.children ?? top).filter(({ name }) => OBJECTS.includes(name));
    if (!root && objects.length === 0) {
      diagnostics.error(
        top[0]?.at ?? { file, line: 1 },
        "this is not a skin; put its objects inside <layout>",
      );
      return;
    }
    if (
      root &&
      (root.attribute("format", (text) => parseInteger(text, 1, 9999)) ?? SKIN_FORMAT) > SKIN_FORMAT
    ) {
      diagnostics.error(root.at, `this Quayside reads skin format ${SKIN_FORMAT} only; update Quayside`);
      return;
    }
    for (const other of top.filter((element) => element !== root && !objects.includes(element)))
      diagnostics.warn(
        other.at,
        `this <${other.name}> is outside the file's <${root?.name ?? "object"}>, and is not read`,
      );
    const standard = { font: folder.fonts.standard, colour: WHITE };
    const lettering = root ? readInherited(root, standard, this.sources) : standard;
    root?.warnOfUnknown(OBJECTS);
    for (const object of objects) {
      this.objects.set(object, lettering);
      this.roots.set(object, root);
    }
  }

  /** The objects that can stand by themselves. Those that are parts of others come last. */
  read(): Skin[] {
    const { diagnostics } = this.sources;
    const objects = new SkinObjects(this.roots, diagnostics);
    try {
      const skins = [...this.objects]
        .filter(([object]) => objects.isComplete(object))
        .map(([object, lettering]) => ({
          object,
          skin: readSkin(objects.expand(object), lettering, this.sources),
        }));
      for (const object of this.objects.keys()) {
        if (!objects.isComplete(object) && !objects.isUsed(object))
          diagnostics.warn(
            object.at,
            `nothing uses ${quoted(objectName(object))}, which needs parameters; add a <use>, or defaults`,
          );
      }
      const rank = ({ object }: { object: XmlElement }): number => Number(objects.isUsed(object));
      return skins.sort((a, b) => rank(a) - rank(b)).map(({ skin }) => skin);
    } catch (error) {
      if (!(error instanceof SkinFault)) throw error;
      diagnostics.error(error.at, error.message);
      return [];
    }
  }
}
