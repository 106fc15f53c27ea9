/** The package's API: graphics, the scene and commands. See docs/library.md. */
export { type Clock, ManualClock, systemClock } from "./base/clock.ts";
export { Diagnostics } from "./base/diagnostics.ts";
export type { Point, Rect, Rotation, Size } from "./base/geometry.ts";
export { Owner, type Releasable } from "./base/owner.ts";
export { Refusal } from "./base/refusal.ts";
export { type Command, command, type Right } from "./commands/command.ts";
export { CommandError, type CommandErrorCode } from "./commands/command-error.ts";
export { evaluate, type Formula, parseFormula } from "./commands/formula.ts";
export * as parameters from "./commands/parameters.ts";
export { Registry } from "./commands/registry.ts";
export { bindTemplate } from "./commands/template.ts";
export { type Value, Variables } from "./commands/variables.ts";
export type { Bevel } from "./graphics/bevel.ts";
export { CHANNELS, type Channel, type Scanline } from "./graphics/channels.ts";
export { type AnimatedImage, type CodecFigures, Codecs } from "./graphics/codecs/codecs.ts";
export type { JpegOptions } from "./graphics/codecs/jobs.ts";
export { type Frame, LineRefusal, type LoadOptions } from "./graphics/codecs/picture.ts";
export { PictureCache } from "./graphics/codecs/picture-cache.ts";
export { argb, type Colour, channelsOf, mixColours } from "./graphics/colour.ts";
export { type ColourScheme, defaultScheme, deriveScheme } from "./graphics/colour-scheme.ts";
export { Damage } from "./graphics/damage.ts";
export { DisplayList } from "./graphics/display-list.ts";
export type { Edges, Sides } from "./graphics/edges.ts";
export type { Fit } from "./graphics/fit.ts";
export { type Gradient, rotateGradient } from "./graphics/gradient.ts";
export { fromHsv, type Hsv, toHsv } from "./graphics/hsv.ts";
export { type HsvAdjustment, Image, type MergeLayer, type Storage } from "./graphics/image.ts";
export type { Bitmap, LineCopy } from "./graphics/image-data.ts";
export {
  type ImageFigures,
  type ImageListing,
  ImageManager,
  type ImageManagerOptions,
} from "./graphics/image-manager.ts";
export type { ImageReference } from "./graphics/image-reference.ts";
export { ImageWriter, type WriterOptions } from "./graphics/image-writer.ts";
export type { DumpDetail } from "./graphics/line-dump.ts";
export { MERGE_MODES, type MergeMode } from "./graphics/merge-mode.ts";
export { type ColourNames, parseColour } from "./graphics/parse-colour.ts";
export { type Caps, Path } from "./graphics/path.ts";
export { type PixelFormat, pixelFormat } from "./graphics/pixel-format.ts";
export { Sprite } from "./graphics/sprite.ts";
export { type Screen, Surface, type SurfaceOptions, supportedKernels } from "./graphics/surface.ts";
export { type Font, type FontFace, parseFont } from "./graphics/text/font.ts";
export { fontFromFile } from "./graphics/text/font-file.ts";
export type { Lettering } from "./graphics/text/lettering.ts";
export type { Relief } from "./graphics/text/relief.ts";
export type { TextOptions, TextShadow } from "./graphics/text/text-style.ts";
export { type TextLayout, type TextStyle, Typesetter } from "./graphics/text/typesetter.ts";
export { type Palette, type Quantising, VectorImage } from "./graphics/vector-image.ts";
export { type Animation, easeOut } from "./scene/animations.ts";
export { FrameLoop } from "./scene/frame-loop.ts";
export { FillLayer, SpriteLayer } from "./scene/layers.ts";
export { type Control, type NodeType, SceneNode, type TreeNode } from "./scene/node.ts";
export { type Band, Scene } from "./scene/scene.ts";
export { TextLayer } from "./scene/text-layer.ts";
