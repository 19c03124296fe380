import { Entity, EntityCollection } from "@cesium/engine";
import { spread } from "../support/arithmetic.js";

type Zoom = (target: never, options?: never) => Promise<boolean>;

/** A `CesiumWidget`, or a `Viewer`, which passes its zooms on to its widget. */
export interface Zooming {
  readonly cesiumWidget?: Zooming;
  zoomTo?: Zoom;
  flyTo?: Zoom;
}

/** Enough of a crowd to frame it. */
const MOST_FRAMED = 200;
const METHODS = ["zoomTo", "flyTo"] as const;
const watches = new WeakMap<Zooming, ZoomWatch>();

/** Knows what a widget is zooming or flying to. CesiumJS raises no event for that, so the two methods are wrapped. */
export class ZoomWatch {
  readonly #widget: Zooming;
  readonly #originals: Zooming = {};
  #users = 0;
  #latest: { target?: unknown } | undefined;

  /** All who watch one widget share a watch. Each must `release` it. */
  static acquire(host: Zooming): ZoomWatch {
    const widget = host.cesiumWidget ?? host;
    const watch = watches.get(widget) ?? new ZoomWatch(widget);
    watches.set(widget, watch);
    watch.#users++;
    return watch;
  }

  private constructor(widget: Zooming) {
    this.#widget = widget;
    for (const method of METHODS) {
      const original = widget[method];
      if (!original) continue;
      this.#originals[method] = original;
      widget[method] = (target, options) => this.#follow(target, original.call(widget, target, options));
    }
  }

  /** The entities being framed, or a spread of them. */
  get targets(): readonly Entity[] {
    const target = this.#latest?.target;
    if (target instanceof Entity) return [target];
    const group = Object(target).entities ?? target;
    const entities = group instanceof EntityCollection ? group.values : group;
    return Array.isArray(entities) ? spread(entities, MOST_FRAMED) : [];
  }

  release(): void {
    if (--this.#users > 0) return;
    Object.assign(this.#widget, this.#originals);
    watches.delete(this.#widget);
  }

  #follow(target: unknown, arrival: Promise<boolean>): Promise<boolean> {
    const zoom: { target?: unknown } = {};
    const forget = (): void => {
      if (this.#latest === zoom) this.#latest = undefined;
    };
    this.#latest = zoom;
    Promise.resolve(target).then((value) => Object.assign(zoom, { target: value }), forget);
    arrival.then(forget, forget);
    return arrival;
  }
}
