import { basename, extname } from "node:path";
import type { Place } from "../../base/diagnostics.ts";
import { quoted } from "../../base/printable.ts";
import { loadModel, type Model, quadModel } from "../../graphics/mesh/model.ts";
import { Texture, type TextureEdge } from "../../graphics/mesh/texture.ts";
import type { ModelReference, Object3d } from "../../theme/scene3d.ts";
import type { PictureFile } from "../../theme/theme.ts";
import type { Artwork } from "../artwork.ts";
import type { Workshop } from "../workshop.ts";

function stemOf(name: string): string {
  return basename(name, extname(name));
}

/** Whether a file is the one that a model names, from the likeliest way to the least. Both are in lower case. */
const SPELLINGS: readonly ((file: string, named: string) => boolean)[] = [
  (file, named) => file === named,
  // Exporters cut a name to twelve characters, or to DOS's eight and three.
  (file, named) => named.length === 12 && file.startsWith(named),
  (file, named) => {
    const start = /^(.{1,6})~\d+$|^(.{8})$/.exec(stemOf(named))?.slice(1).join("");
    return start !== undefined && file.startsWith(start) && extname(file).startsWith(extname(named));
  },
  // The picture has since been converted.
  (file, named) => stemOf(file) === stemOf(named),
];

const byArtwork = new WeakMap<Artwork, Props>();

/** The models and textures that go with one artwork. They end with that, and not with the row of a list that first asked. */
export class Props {
  private readonly models = new Map<string | undefined, Model>();
  private readonly textures = new Map<string, Texture | undefined>();

  private constructor(private readonly workshop: Pick<Workshop, "artwork" | "warn">) {}

  static of({ artwork, warn }: Workshop): Props {
    const props = byArtwork.get(artwork) ?? new Props({ artwork, warn });
    byArtwork.set(artwork, props);
    return props;
  }

  /** Undefined, after a warning, for one that cannot be read. */
  async model({ model: reference, at }: Object3d): Promise<Model | undefined> {
    const { artwork } = this.workshop;
    const file = reference?.file;
    if (!this.models.has(file)) {
      const model =
        file === undefined ? quadModel() : await artwork.attempt({ file, at }, () => loadModel(file));
      if (!model) return undefined;
      artwork.own(model.mesh);
      this.models.set(file, model);
    }
    return this.models.get(file);
  }

  async texture(picture: PictureFile, edge: TextureEdge): Promise<Texture | undefined> {
    const key = `${edge} ${picture.file}`;
    if (!this.textures.has(key)) {
      const { artwork } = this.workshop;
      const image = await artwork.image(picture);
      this.textures.set(key, image && artwork.own(new Texture(image, edge)));
    }
    return this.textures.get(key);
  }

  /** The picture that a model's material names. Undefined, after a warning, if there is none like it. */
  ownPicture({ file, pictures }: ModelReference, name: string, at: Place): PictureFile | undefined {
    const folded = (path: string): string =>
      basename(path.replaceAll("\\", "/")).normalize("NFC").toLowerCase();
    for (const matches of SPELLINGS) {
      const found = pictures.find((picture) => matches(folded(picture), folded(name)));
      if (found !== undefined) return { file: found, at };
    }
    this.workshop.warn(at, `${basename(file)} names the texture ${quoted(name)}; put that picture beside it`);
    return undefined;
  }
}
