import {
  CustomDataSource,
  DataSourceClock,
  type DataSourceCollection,
  type Entity,
  type Scene,
} from "@cesium/engine";
import type { Item } from "../czml/layer.js";
import { activeLayers, documentPacket, sceneItems } from "../czml/scene.js";
import { shownDuration } from "../czml/span.js";
import type { LayerName } from "../scenario/design.js";
import { membersOf } from "../scenario/groups.js";
import type { Scenario } from "../scenario/scenario.js";
import { type BulkPoint, BulkPoints } from "./bulk-points.js";
import { ClockRange, ClockStep, JulianDate } from "./core.js";
import { applyItem, toValue } from "./entities.js";
import { keepLabelInFront } from "./labels-in-front.js";
import { type OpenOptions, openAtOnce, type RgtwSource } from "./open.js";
import { epochOf } from "./position-property.js";
import { type Zooming, ZoomWatch } from "./zoom-watch.js";

/** A `Viewer` or a `CesiumWidget`. */
export interface RgtwHost extends Zooming {
  readonly scene: Scene;
  readonly dataSources: DataSourceCollection;
  readonly trackedEntity?: Entity | undefined;
}

export interface RgtwLoadOptions extends OpenOptions {
  /** Lets a large constellation be drawn in bulk: see {@link RgtwDataSource.attach}. */
  readonly viewer?: RgtwHost | undefined;
}

/** Below this, entities are quick enough, and keep their own `point` for users to change. */
const BULK_FROM = 500;

function isCrowd(scenario: Scenario): boolean {
  return membersOf(scenario).length > BULK_FROM;
}

/**
 * The scene that `rgtw generate` writes, with the same ids, straight from the design and without samples.
 *
 * @example
 * const source = await RgtwDataSource.load("43:24,44,3", { viewer });
 * await viewer.dataSources.add(source);
 * await source.load("53:36,15,1"); // The same entities move to their new places.
 */
export class RgtwDataSource extends CustomDataSource {
  #scenario: Scenario | undefined;
  #layers: readonly LayerName[] = [];
  #items = new Map<string, Item>();
  #host: RgtwHost | undefined;
  #zooms: ZoomWatch | undefined;
  #stopListening: (() => void) | undefined;
  #bulkPoints: BulkPoint[] = [];
  #bulk: BulkPoints | undefined;
  #latestLoad = 0;
  #lastTime: JulianDate | undefined;

  constructor(name?: string) {
    super(name);
    this.entities.collectionChanged.addEventListener((_, __, removed) => this.#removeBeams(removed));
  }

  /**
   * Makes a data source and loads it.
   *
   * @example
   * viewer.dataSources.add(RgtwDataSource.load("designs/radar.yaml", { layers: "+links", viewer }));
   */
  static load(source: RgtwSource, options?: RgtwLoadOptions): Promise<RgtwDataSource> {
    return new RgtwDataSource().load(source, options);
  }

  /** What is shown. */
  get scenario(): Scenario | undefined {
    return this.#scenario;
  }

  /** The layers that are drawn, whether by request or by default. */
  get layers(): readonly LayerName[] {
    return this.#layers;
  }

  /**
   * Shows another design, in place: entities that keep their id are kept, with their selection and tracking.
   * If the design is refused, the promise rejects, `errorEvent` is raised, and the scene stays as it was.
   */
  async load(source: RgtwSource, { viewer, ...overrides }: RgtwLoadOptions = {}): Promise<this> {
    const load = ++this.#latestLoad;
    this.isLoading = true;
    try {
      const scenario =
        openAtOnce(source, overrides) ?? (await (await import("./fetch-design.js")).open(source, overrides));
      // A slow load must not undo a later one.
      if (load !== this.#latestLoad) return this;
      if (viewer && viewer !== this.#host) this.#listen(viewer);
      const isFirst = this.#scenario === undefined;
      this.#show(scenario);
      this.#setClockAndName(scenario, isFirst);
      return this;
    } catch (error) {
      this.errorEvent.raiseEvent(this, error);
      throw error;
    } finally {
      if (load === this.#latestLoad) this.isLoading = false;
    }
  }

  /**
   * Says which viewer this is shown in, so that over 500 satellites can be drawn as one primitive, and labels in
   * front of lines. CesiumJS gives a data source no public way to find that out. `viewerRgtwMixin` calls this for you.
   * Removal from the viewer undoes it.
   */
  attach(viewer: RgtwHost): void {
    if (viewer === this.#host) return;
    this.#listen(viewer);
    if (this.#scenario && isCrowd(this.#scenario)) this.#show(this.#scenario);
  }

  /** Called by CesiumJS before each frame, and only while this is in a viewer. */
  override update(time: JulianDate): boolean {
    this.#lastTime = JulianDate.clone(time, this.#lastTime);
    if (!this.#host || !this.#scenario || this.#bulkPoints.length === 0) return true;
    this.#bulk ??= new BulkPoints(this.#host.scene, this.entities, this.#bulkPoints);
    this.#bulk.lendTo([this.#host.trackedEntity, ...(this.#zooms?.targets ?? [])]);
    this.#bulk.update(JulianDate.secondsDifference(time, epochOf(this.#scenario)));
    return true;
  }

  #listen(host: RgtwHost): void {
    this.#stopListening?.();
    const zooms = ZoomWatch.acquire(host);
    const stop = host.dataSources.dataSourceRemoved.addEventListener((_: unknown, removed: unknown) => {
      if (removed !== this) return;
      this.#stopListening?.();
      // Back to plain entities, in case it is shown somewhere else.
      if (this.#scenario && this.#bulkPoints.length > 0) this.#show(this.#scenario);
    });
    [this.#host, this.#zooms] = [host, zooms];
    this.#stopListening = () => {
      stop();
      zooms.release();
      [this.#host, this.#zooms, this.#stopListening] = [undefined, undefined, undefined];
    };
  }

  /** CesiumJS keeps the children of a removed entity, but a cone makes no sense without its satellite. */
  #removeBeams(removed: readonly Entity[]): void {
    const satellites = new Set(removed.filter(({ id }) => id.startsWith("satellite/")));
    if (satellites.size === 0) return;
    const orphans = this.entities.values.filter(({ parent }) => parent && satellites.has(parent));
    for (const orphan of orphans) this.entities.remove(orphan);
  }

  #show(scenario: Scenario): void {
    const { entities } = this;
    const layers = activeLayers(scenario);
    const items = sceneItems(scenario, layers);
    const isBulk = this.#host !== undefined && isCrowd(scenario);
    const before = this.#items;
    this.#bulk?.destroy();
    [this.#bulk, this.#bulkPoints, this.#items] = [undefined, [], new Map()];

    const sceneOf = (): Scene | undefined => this.#host?.scene;
    entities.suspendEvents();
    for (const { packet, follows } of items) {
      const id = `${packet.id}`;
      // A user may have removed the entity since.
      const drawn = (entities.getById(id) && before.get(id)) ?? { packet: {} };
      const entity = entities.getOrCreateEntity(id);
      const inBulk = isBulk && follows && packet.point;
      if (inBulk)
        this.#bulkPoints.push({
          entity,
          satellite: follows.satellite,
          look: toValue(packet.point, "point", entities) as object,
        });
      const wanted = inBulk ? { ...packet, point: undefined } : packet;
      const item = follows ? { packet: wanted, follows } : { packet };
      applyItem(entity, item, drawn, scenario, entities);
      keepLabelInFront(entity, sceneOf);
      this.#items.set(id, item);
    }
    for (const id of before.keys()) {
      const gone = this.#items.has(id) ? undefined : entities.getById(id);
      if (!gone) continue;
      // Otherwise its folder would keep hold of it.
      gone.parent = undefined;
      entities.remove(gone);
    }
    entities.resumeEvents();

    this.#scenario = scenario;
    this.#layers = layers.map(({ name }) => name);
    this.#host?.scene.requestRender();
  }

  /**
   * A viewer takes over whatever a clock sets, whenever the clock or the name changes. So on a reload it is first shown a
   * clock with little but the span, which leaves the user's speed and time alone. The rest is for the next viewer.
   */
  #setClockAndName(scenario: Scenario, isFirst: boolean): void {
    const startTime = JulianDate.clone(epochOf(scenario));
    const stopTime = JulianDate.addSeconds(startTime, shownDuration(scenario), new JulianDate());
    const now = this.#lastTime;
    const isInSpan =
      now && JulianDate.lessThanOrEquals(startTime, now) && JulianDate.lessThanOrEquals(now, stopTime);
    const whole = {
      currentTime: JulianDate.clone(isInSpan ? now : startTime),
      clockRange: ClockRange.LOOP_STOP,
      clockStep: ClockStep.SYSTEM_CLOCK_MULTIPLIER,
      multiplier: Number(documentPacket(scenario).clock?.multiplier),
    };
    const onReload = isInSpan ? {} : { currentTime: whole.currentTime };
    this.clock = Object.assign(new DataSourceClock(), { startTime, stopTime }, isFirst ? whole : onReload);
    this.name = scenario.name;
    Object.assign(this.clock, whole);
  }
}
