/** Pictures that are ZIP files of other pictures: a 3PIC, or the frames of an animation. */
import type { Size } from "../../base/geometry.ts";
import { Owner } from "../../base/owner.ts";
import { quoted } from "../../base/printable.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { type Fit, scaledSize } from "../fit.ts";
import { Image } from "../image.ts";
import {
  drawThreePiece,
  mapPieces,
  naturalSizeOf,
  PIECES,
  type Piece,
  type ThreePiece,
} from "../three-piece.ts";
import { decodeImage } from "./decode.ts";
import { ARCHIVE, formatOf, IMAGE_SCRIPT } from "./formats.ts";
import { FRAME_LIST, isState, readFrameList } from "./frame-list.ts";
import { areaOf, overBudget, PIXEL_BYTES } from "./limits.ts";
import { storedFit, UPRIGHT } from "./orientation.ts";
import { type Frame, type Picture, type PictureKind, type Request, unsupported } from "./picture.ts";
import { ANK_NAME, refusalOfAnk } from "./strangers.ts";
import { listMembers, type Member, unpack } from "./zip.ts";

const PICTURE_NAME = /\.(png|jpe?g|gif|bmp|dib|svg|xpm|xbm|webp|avif|heic|tiff?|tga)$/;
const OFFICE_MEMBERS: readonly string[] = ["[content_types].xml", "mimetype"];
const PIECE_WORDS: Readonly<Record<Piece, RegExp>> = {
  left: /left/,
  centre: /cent(er|re)|mid/,
  right: /right/,
};

interface Contents {
  readonly pictures: readonly Member[];
  readonly frameList: Member | undefined;
  readonly pieces: ThreePiece<Member> | undefined;
}

/** By their names; or in a file that is called a 3PIC, three or six pictures in the order of their names. */
function piecesAmong(pictures: readonly Member[], file: string): ThreePiece<Member> | undefined {
  const rowOf = (pick: (piece: Piece, index: number) => Member | undefined): ThreePiece<Member>["glass"] =>
    Object.fromEntries(
      PIECES.map((piece, index) => [piece, pick(piece, index)]).filter(([, found]) => found),
    );
  const named = (isGlass: boolean): ThreePiece<Member>["glass"] =>
    rowOf((piece) =>
      pictures.find(({ path }) => path.includes("glass") === isGlass && PIECE_WORDS[piece].test(path)),
    );
  const { left, centre, right } = named(false);
  if (left && centre && right && new Set([left, centre, right]).size === 3 && pictures.length <= 6)
    return { body: { left, centre, right }, glass: named(true) };
  if (!/\.3pic$/i.test(file)) return undefined;
  const [first, second, third] = pictures;
  if (first && second && third && [3, 6].includes(pictures.length))
    return {
      body: { left: first, centre: second, right: third },
      glass: rowOf((_, index) => pictures[3 + index]),
    };
  throw new Refusal(
    "a 3PIC needs pictures named left, centre and right, and at most a glass for each; rename them",
  );
}

function contentsOf(bytes: Buffer, file = ""): Contents {
  const members = listMembers(bytes, isState);
  const pictures = members.filter(({ path }) => PICTURE_NAME.test(path));
  if (members.some(({ path }) => OFFICE_MEMBERS.includes(path)))
    throw unsupported("a ZIP archive that is an office document", "take the picture out of it");
  if (pictures.length === 0) {
    if ([file, ...members.map(({ path }) => path)].some((name) => ANK_NAME.test(name))) throw refusalOfAnk();
    throw unsupported("a ZIP archive with no pictures in it", "put in frames, or the pieces of a 3PIC");
  }
  const frameList = members.find(({ path }) => path === FRAME_LIST);
  return { pictures, frameList, pieces: frameList ? undefined : piecesAmong(pictures, file) };
}

/** The unpacked pictures of an archive. A fault names its member. */
class Members {
  readonly content: (member: Member) => Buffer;
  readonly bytes: number;

  constructor(
    archive: Buffer,
    members: readonly Member[],
    private readonly request: Request,
  ) {
    this.content = unpack(archive, members, request.memory);
    this.bytes = members.reduce((sum, { size }) => sum + size, 0);
  }

  /** Upright. */
  sizeOf(member: Member): Promise<Size> {
    return this.naming(member, async (bytes) => {
      const format = formatOf(bytes, member.path);
      if (format === ARCHIVE || format === IMAGE_SCRIPT)
        throw new Refusal("it is not a picture; save it as a PNG");
      const picture = await (await format.load())(bytes, this.request);
      const { width, height, orientation = UPRIGHT } = picture;
      return scaledSize(picture, storedFit({ mode: "stretch", width, height }, orientation));
    });
  }

  /** For a member that `sizeOf` has accepted. */
  decode(member: Member, { width, height }: Size, gamma?: number): Promise<Image> {
    const fit: Fit = { mode: "stretch", width, height };
    const memory = this.request.memory - this.bytes;
    return this.naming(member, (bytes) => decodeImage(bytes, { fit, memory, gamma, magentaIsClear: true }));
  }

  private async naming<Result>(member: Member, use: (bytes: Buffer) => Promise<Result>): Promise<Result> {
    try {
      return await use(this.content(member));
    } catch (error) {
      throw new Refusal(`${quoted(member.name)} in the ZIP archive: ${causeOf(error)}`);
    }
  }
}

interface OpenPieces {
  readonly size: Size;
  decode(factor: number, steps: Owner, gamma?: number): Promise<ThreePiece>;
}

async function openPieces(bytes: Buffer, pieces: ThreePiece<Member>, request: Request): Promise<OpenPieces> {
  const all = [...Object.values(pieces.body), ...Object.values(pieces.glass)];
  const members = new Members(bytes, all, request);
  const sizes = new Map<Member, Size>();
  for (const member of all) sizes.set(member, await members.sizeOf(member));
  return {
    size: naturalSizeOf(mapPieces(pieces, (member) => sizes.get(member) as Size)),
    async decode(factor, steps, gamma): Promise<ThreePiece> {
      const zoomed = (size: Size): Size => scaledSize(size, { mode: "zoom", factor });
      const needed = [...sizes.values()].reduce(
        (sum, size) => sum + 2 * PIXEL_BYTES * areaOf(zoomed(size)),
        0,
      );
      if (needed > request.memory)
        throw overBudget("this 3PIC", needed, request.memory, "use smaller pieces");
      const images = new Map<Member, Image>();
      for (const [member, size] of sizes)
        images.set(member, steps.own(await members.decode(member, zoomed(size), gamma)));
      return mapPieces(pieces, (member) => images.get(member) as Image);
    },
  };
}

/** As a still picture, a 3PIC has its centre stretched and its glass on. */
function pictureOfPieces({ size: natural, decode }: OpenPieces): Picture {
  const draw = async (size: Size): Promise<Image> => {
    const steps = new Owner();
    try {
      const pieces = await decode(size.height / natural.height, steps);
      const parts = (["body", "glass"] as const).map((part) => drawThreePiece(pieces, part, size, "stretch"));
      return Image.merge(
        size,
        parts.map((image) => ({ image: steps.own(image) })),
      );
    } finally {
      steps.dispose();
    }
  };
  return {
    ...natural,
    plan: (size) => ({ size, memory: 3 * PIXEL_BYTES * areaOf(size), decode: () => draw(size) }),
  };
}

async function openFrames(
  bytes: Buffer,
  { pictures, frameList }: Contents,
  request: Request,
): Promise<Picture> {
  const members = new Members(bytes, frameList ? [frameList, ...pictures] : pictures, request);
  const { frames, sequences } = readFrameList(pictures, frameList && members.content(frameList));
  const { image: first } = frames[0] as Frame<Member>;
  const natural = await members.sizeOf(first);

  async function* decodeAll(size: Size): AsyncIterable<Frame<Image>> {
    for (const { image: member, milliseconds } of frames) {
      const { width, height } = await members.sizeOf(member);
      if (width !== natural.width || height !== natural.height) {
        const sizes = `${width}x${height}, and ${quoted(first.name)} is ${natural.width}x${natural.height}`;
        throw new Refusal(`${quoted(member.name)} in the ZIP archive is ${sizes}; give all frames one size`);
      }
      yield { image: await members.decode(member, size), milliseconds };
    }
  }
  return {
    ...natural,
    plan: (size) => ({ size, memory: members.bytes, decode: () => members.decode(first, size) }),
    film: () => ({ plays: sequences.normal.plays, length: frames.length, sequences, frames: decodeAll }),
  };
}

export function kindOfArchive(bytes: Buffer, file: string): PictureKind {
  return contentsOf(bytes, file).pieces ? "3pic" : "animation";
}

export async function openArchive(bytes: Buffer, request: Request): Promise<Picture> {
  const contents = contentsOf(bytes, request.file);
  if (!contents.pieces) return openFrames(bytes, contents, request);
  return pictureOfPieces(await openPieces(bytes, contents.pieces, request));
}

/** Zoomed, or at the height of any other fit. `take` gets each image, which ends afterwards. */
export async function decodePieces<Pixels>(
  bytes: Buffer,
  request: Request,
  take: (image: Image) => Pixels,
): Promise<ThreePiece<Pixels>> {
  const { fit, file, gamma } = request;
  const { pieces } = formatOf(bytes, file) === ARCHIVE ? contentsOf(bytes, file) : { pieces: undefined };
  if (!pieces) throw new Refusal("this is not a 3PIC; make a ZIP of pictures named left, centre and right");
  const { size, decode } = await openPieces(bytes, pieces, request);
  const steps = new Owner();
  try {
    return mapPieces(
      await decode(fit.mode === "zoom" ? fit.factor : fit.height / size.height, steps, gamma),
      take,
    );
  } finally {
    steps.dispose();
  }
}
