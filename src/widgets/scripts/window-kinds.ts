/** Windows, layers, canvases and pictures, as scripts see them. */
import { ANIMATION_STATES } from "../../graphics/codecs/picture.ts";
import { Canvas } from "../../scene/windows/canvas.ts";
import { CONTROL_KINDS, type ControlName } from "../../scene/windows/control-kinds.ts";
import { ControlLayer } from "../../scene/windows/control-layer.ts";
import { LAYER_EVENTS, WINDOW_EVENTS } from "../../scene/windows/events.ts";
import { Layer } from "../../scene/windows/layer.ts";
import { LayeredWindow } from "../../scene/windows/layered-window.ts";
import { Picture } from "../../scene/windows/picture.ts";
import { PictureLayer } from "../../scene/windows/picture-layer.ts";
import { Scrollbar } from "../../scene/windows/scrollbar.ts";
import { MAX_LAYER_SIDE } from "../../scene/windows/setting.ts";
import { ThreePieceLayer } from "../../scene/windows/three-piece-layer.ts";
import { fixed, type Kind, methodOf } from "./kind.ts";
import {
  CONTROL_FLAGS,
  colour,
  fill,
  LAYER_FLAGS,
  middle,
  OPTIONS,
  picture,
  textStyle,
  WINDOW_FLAGS,
} from "./options.ts";
import {
  between,
  callback,
  flag,
  having,
  instanceOf,
  length,
  listOf,
  number,
  oneOf,
  optional,
  options,
  point,
  type Read,
  rect,
  size,
  text,
} from "./readers.ts";

const [ofWindow, ofLayer, ofCanvas] = [methodOf<LayeredWindow>(), methodOf<Layer>(), methodOf<Canvas>()];
const [ofPicture, ofScrollbar] = [methodOf<Picture>(), methodOf<Scrollbar>()];

const layer = instanceOf(Layer, "a layer");
const layerOptions = options(OPTIONS.LayerOptions);
const scrollbarOptions = options(OPTIONS.ScrollbarOptions);
const [radius, thickness] = [optional(length), optional(length)];
const side = between(1, MAX_LAYER_SIDE);
const bitmap = having({ width: side, height: side, rgba: instanceOf(Uint8Array, "a Uint8Array") });

/** Options, of which some must be given. */
function including<Some, Needed>(some: Read<Some>, needed: Read<Needed>): Read<Some & Needed> {
  return (...given) => ({ ...some(...given), ...needed(...given) });
}

const WINDOW: Kind<LayeredWindow> = {
  matches: (object) => object instanceof LayeredWindow,
  counted: "windows",
  properties: { ...WINDOW_FLAGS, ...fixed("x", "y", "width", "height", "parent", "layers") },
  methods: {
    on: ofWindow({ type: oneOf(WINDOW_EVENTS), listener: callback }, (window, { type, listener }, session) =>
      session.listen(listener, window, (tell) => window.on(type, tell)),
    ),
    show: ofWindow({}, (window) => window.show()),
    hide: ofWindow({}, (window) => window.hide()),
    raise: ofWindow({}, (window) => window.raise()),
    redraw: ofWindow({}, (window) => window.redraw()),
    close: ofWindow({}, (window) => window.close()),
    moveTo: ofWindow({ x: number, y: number }, (window, { x, y }) => window.moveTo(x, y)),
    layer: ofWindow({ index: number }, (window, { index }) => window.layer(index)),
    layerAt: ofWindow({ point }, (window, given) => window.layerAt(given.point)),
    setBackground: ofWindow({ picture, options: layerOptions }, (window, given) =>
      window.setBackground(given.picture, given.options),
    ),
    addPicture: ofWindow({ picture, options: options(OPTIONS.PictureLayerOptions) }, (window, given) =>
      window.addPicture(given.picture, given.options),
    ),
    addThreePiece: ofWindow({ picture, options: options(OPTIONS.ThreePieceOptions) }, (window, given) =>
      window.addThreePiece(given.picture, given.options),
    ),
    addThreeState: ofWindow(
      {
        pictures: including(options(OPTIONS.ThreeStates), having({ normal: picture })),
        options: layerOptions,
      },
      (window, given) => window.addThreeState(given.pictures, given.options),
    ),
    addLayer: ofWindow({ options: including(layerOptions, size) }, (window, given) =>
      window.addLayer(given.options),
    ),
    addControl: ofWindow(
      { kind: oneOf(Object.keys(CONTROL_KINDS) as ControlName[]), options: options(OPTIONS.ControlOptions) },
      (window, given, session) =>
        window.addControl(given.kind, { style: { font: session.font("size=16") }, ...given.options }),
    ),
    makeScrollbar: ofWindow({ track: layer, knob: layer, options: scrollbarOptions }, (window, given) =>
      window.makeScrollbar(given.track, given.knob, given.options),
    ),
  },
};

function layerKind(
  kind: abstract new (...values: never[]) => Layer,
  properties: Kind["properties"],
): Kind<Layer> {
  return {
    matches: (object) => object instanceof kind,
    counted: "layers",
    properties: { ...LAYER_FLAGS, ...fixed("x", "y", "width", "height", "picture", "canvas"), ...properties },
    methods: {
      on: ofLayer({ type: oneOf(LAYER_EVENTS), listener: callback }, (target, { type, listener }, session) =>
        session.listen(listener, target, (tell) => target.on(type, tell)),
      ),
      moveTo: ofLayer({ x: number, y: number, notify: optional(flag) }, (target, { x, y, notify }) =>
        target.moveTo(x, y, notify),
      ),
      resize: ofLayer({ width: length, height: length }, (target, { width, height }) =>
        target.resize(width, height),
      ),
      contains: ofLayer({ point }, (target, given) => target.contains(given.point)),
      remove: ofLayer({}, (target) => target.remove()),
    },
  };
}

const CANVAS: Kind<Canvas> = {
  matches: (object) => object instanceof Canvas,
  properties: {},
  methods: {
    clear: ofCanvas({ rect: optional(rect) }, (canvas, given) => canvas.clear(given.rect)),
    fillRect: ofCanvas({ rect, fill, radius }, (canvas, given) =>
      canvas.fillRect(given.rect, given.fill, given.radius),
    ),
    strokeRect: ofCanvas({ rect, colour, thickness, radius }, (canvas, given) =>
      canvas.strokeRect(given.rect, given.colour, given.thickness, given.radius),
    ),
    fillCircle: ofCanvas({ centre: point, radius: length, colour }, (canvas, given) =>
      canvas.fillCircle(given.centre, given.radius, given.colour),
    ),
    strokeArc: ofCanvas(
      { centre: point, radius: length, from: number, to: number, colour, thickness },
      (canvas, given) =>
        canvas.strokeArc(given.centre, given.radius, given.from, given.to, given.colour, given.thickness),
    ),
    strokeLine: ofCanvas({ points: listOf(point), colour, thickness }, (canvas, given) =>
      canvas.strokeLine(given.points, given.colour, given.thickness),
    ),
    fillPolygon: ofCanvas({ points: listOf(point), colour }, (canvas, given) =>
      canvas.fillPolygon(given.points, given.colour),
    ),
    drawPicture: ofCanvas(
      {
        picture,
        rect: having({ x: number, y: number, width: optional(length), height: optional(length) }),
        part: options(OPTIONS.PicturePart),
      },
      (canvas, given) => canvas.drawPicture(given.picture, given.rect, given.part),
    ),
    drawPixels: ofCanvas({ bitmap, rect }, (canvas, given) => canvas.drawPixels(given.bitmap, given.rect)),
    readPixels: ofCanvas({}, (canvas) => canvas.readPixels()),
    drawText: ofCanvas({ text, rect, style: textStyle("size=14") }, (canvas, given) =>
      canvas.drawText(given.text, given.rect, given.style),
    ),
  },
};

const PICTURE: Kind<Picture> = {
  matches: (object) => object instanceof Picture,
  counted: "pictures",
  properties: fixed("name", "kind", "width", "height", "frameCount"),
  methods: { dispose: ofPicture({}, (target) => target.dispose()) },
};

const SCROLLBAR: Kind<Scrollbar> = {
  matches: (object) => object instanceof Scrollbar,
  properties: { position: number, ...fixed("min", "max", "step", "orientation", "track", "knob") },
  methods: {
    set: ofScrollbar({ options: scrollbarOptions }, (bar, given) => bar.set(given.options)),
    dispose: ofScrollbar({}, (bar) => bar.dispose()),
  },
};

/** By their names in the published types. An object is of the first kind that matches. */
export const WINDOW_KINDS: Readonly<Record<string, Kind>> = {
  Window: WINDOW,
  PictureLayer: layerKind(PictureLayer, { state: oneOf(ANIMATION_STATES), frame: number, paused: flag }),
  ThreePieceLayer: layerKind(ThreePieceLayer, { middle }),
  Control: layerKind(ControlLayer, { ...CONTROL_FLAGS, ...fixed("kind", "group") }),
  Layer: layerKind(Layer, {}),
  Canvas: CANVAS,
  Picture: PICTURE,
  Scrollbar: SCROLLBAR,
};
