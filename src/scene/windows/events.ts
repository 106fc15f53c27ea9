import type { Point, Size } from "../../base/geometry.ts";
import type { Releasable } from "../../base/owner.ts";
import { Signal } from "../../base/signal.ts";
import type { AnimationState } from "../../graphics/codecs/picture.ts";
import type { Layer } from "./layer.ts";

/** In design pixels from the window's corner. There is no layer on the bare part of a window. */
export interface PointerEvent extends Point {
  readonly layer: Layer | undefined;
}

/** Each goes to its layer, and then to the layer's window. */
export interface LayerEvents {
  readonly press: PointerEvent;
  readonly release: PointerEvent & { readonly cancelled: boolean };
  readonly click: PointerEvent & { readonly count: number };
  readonly longPress: PointerEvent;
  readonly pointerMove: PointerEvent & { readonly pressed: boolean };
  readonly enter: Pick<PointerEvent, "layer">;
  readonly leave: Pick<PointerEvent, "layer">;
  readonly layerMove: Point & { readonly layer: Layer };
  readonly change: { readonly layer: Layer; readonly value: number | boolean };
  readonly finish: { readonly layer: Layer; readonly state: AnimationState };
}

export interface WindowEvents extends LayerEvents {
  readonly show: object;
  readonly hide: object;
  readonly move: Point;
  readonly resize: Size;
  readonly key: {
    readonly key: string;
    readonly down: boolean;
    readonly repeat: boolean;
    readonly shift: boolean;
  };
  readonly close: object;
}

// biome-ignore format: a list
export const LAYER_EVENTS = [
  "press", "release", "click", "longPress", "pointerMove", "enter", "leave", "layerMove", "change", "finish",
] as const satisfies readonly (keyof LayerEvents)[];

export const WINDOW_EVENTS = [...LAYER_EVENTS, "show", "hide", "move", "resize", "key", "close"] as const;

/** Sends an event on its way from a layer, or from the bare window. */
export type Emit = <Type extends keyof LayerEvents>(
  type: Type,
  event: Omit<LayerEvents[Type], "layer">,
) => void;

export class Emitter<Events> {
  private readonly signals = new Map<keyof Events, unknown>();

  signal<Type extends keyof Events>(type: Type): Signal<Events[Type]> {
    if (!this.signals.has(type)) this.signals.set(type, new Signal());
    return this.signals.get(type) as Signal<Events[Type]>;
  }

  on<Type extends keyof Events>(type: Type, listener: (event: Events[Type]) => void): Releasable {
    return this.signal(type).listen(listener);
  }

  clear(): void {
    this.signals.clear();
  }
}
