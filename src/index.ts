/**
 * The package's API: graphics, the scene and commands. See docs/library.md.
 * A class that only the library makes is exported as a type, so that its constructor is not promised.
 */
import {
  choice,
  integer,
  jsonObject,
  optional,
  phrase,
  suggesting,
  word,
  wordList,
} from "./commands/parameters.ts";

export { type Clock, ManualClock, systemClock } from "./base/clock.ts";
export { Diagnostics } from "./base/diagnostics.ts";
export type { Point, Rect, Rotation, Size } from "./base/geometry.ts";
export type { Gesture, InputEvent } from "./base/input-events.ts";
export { Owner, type Releasable } from "./base/owner.ts";
export { Refusal } from "./base/refusal.ts";
export type { Signal } from "./base/signal.ts";
export { type Call, type Command, command, type Right } from "./commands/command.ts";
export { CommandError, type CommandErrorCode } from "./commands/command-error.ts";
export type { Parameter } from "./commands/parameters.ts";
export { Registry } from "./commands/registry.ts";
export { bindTemplate } from "./commands/template.ts";
export { type Value, type VariableSource, Variables } from "./commands/variables.ts";
export { Gestures } from "./device/input/gestures.ts";
export type { Bevel } from "./graphics/bevel.ts";
export type { Channel, Scanline } from "./graphics/channels.ts";
export { type AnimatedImage, type CodecFigures, Codecs } from "./graphics/codecs/codecs.ts";
export type { JpegOptions } from "./graphics/codecs/jobs.ts";
export type {
  AnimationState,
  Frame,
  LoadOptions,
  PictureKind,
  Sequences,
} from "./graphics/codecs/picture.ts";
export { PictureCache } from "./graphics/codecs/picture-cache.ts";
export { type Colour, mixColours } from "./graphics/colour.ts";
export { type ColourScheme, deriveScheme } from "./graphics/colour-scheme.ts";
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
export type { MergeMode } from "./graphics/merge-mode.ts";
export { Canvas as MeshCanvas, type CanvasOptions as MeshCanvasOptions } from "./graphics/mesh/canvas.ts";
export { DEFAULT_DRAWING, type DrawingOptions } from "./graphics/mesh/choices.ts";
export { Matrix } from "./graphics/mesh/matrix.ts";
export { type Geometry, Mesh } from "./graphics/mesh/mesh.ts";
export { loadModel, type Model } from "./graphics/mesh/model.ts";
export type { Material, Pass, StagedObject } from "./graphics/mesh/stage.ts";
export { Texture, type TextureEdge } from "./graphics/mesh/texture.ts";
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
export type { Middle, ThreePiece } from "./graphics/three-piece.ts";
export { type Palette, type Quantising, VectorImage } from "./graphics/vector-image.ts";
export { AnimatedLayer } from "./scene/animated-layer.ts";
export type { Animation } from "./scene/animations.ts";
export type { Control } from "./scene/control.ts";
export { FrameLoop } from "./scene/frame-loop.ts";
export { FillLayer, ImageLayer, SpriteLayer } from "./scene/layers.ts";
export { MeshLayer } from "./scene/mesh-layer.ts";
export { type NodeType, SceneNode, type TreeNode } from "./scene/node.ts";
export { loadAnimatedLayer, loadThreePieceLayers, type ThreePieceLayers } from "./scene/picture-layers.ts";
export { Reel } from "./scene/reel.ts";
export { type Band, Scene } from "./scene/scene.ts";
export { TextLayer } from "./scene/text-layer.ts";
export { TurnedPictureLayer, type Turning } from "./scene/turned-picture-layer.ts";
export type { Canvas } from "./scene/windows/canvas.ts";
export type { ControlName } from "./scene/windows/control-kinds.ts";
export type { ControlLayer, ControlOptions } from "./scene/windows/control-layer.ts";
export { Desktop, type DesktopOptions, type PictureOptions } from "./scene/windows/desktop.ts";
export type { LayerEvents, WindowEvents } from "./scene/windows/events.ts";
export type { Layer, LayerOptions } from "./scene/windows/layer.ts";
export type { LayeredWindow, WindowBand, WindowOptions } from "./scene/windows/layered-window.ts";
export type { Picture, PicturePart } from "./scene/windows/picture.ts";
export type { PictureLayer } from "./scene/windows/picture-layer.ts";
export type { Scrollbar, ScrollbarOptions } from "./scene/windows/scrollbar.ts";
export type { ThreePieceLayer } from "./scene/windows/three-piece-layer.ts";
export type { ThreeStateLayer, ThreeStates } from "./scene/windows/three-state-layer.ts";
export { SceneInput, type SceneInputOptions } from "./shell/scene-input.ts";

export const parameters = {
  choice,
  integer,
  jsonObject,
  optional,
  phrase,
  suggesting,
  word,
  wordList,
} as const;
