import {
  ClockRange,
  ClockStep,
  CustomDataSource,
  DataSourceClock,
  type DataSourceCollection,
  type Entity,
  JulianDate,
  type Scene,
} from "cesium";
import { activeLayers, documentPacket, sceneItems } from "../czml/scene.js";
import { shownDuration } from "../czml/span.js";
import type { LayerName } from "../scenario/design.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Packet } from "../validate/packet.js";
import { type BulkPoint, BulkPoints } from "./bulk-points.js";
import { applyItem, toValue } from "./entities.js";
import { type OpenOptions, open, openAtOnce, type RgtwSource } from "./open.js";
import { epochOf } from "./position-property.js";

/** A `Viewer` or a `CesiumWidget`. */
export interface RgtwHost {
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

/**
 * The scene that `rgtw generate` writes, with the same ids, straight from the design and without samples.
 *
 * @example
 * const source = await viewer.dataSources.add(RgtwDataSource.load("43:24,44,3"));
 * await source.load("53:36,15,1"); // The same entities move to their new places.
 */
export class RgtwDataSource extends CustomDataSource {
  #scenario: Scenario | undefined;
  #layers: readonly LayerName[] = [];
  #packets = new Map<string, Packet>();
  #host: RgtwHost | undefined;
  #stopListening: (() => void) | undefined;
  #bulkPoints: BulkPoint[] = [];
  #bulk: BulkPoints | undefined;
  #latestLoad = 0;
  #lastTime: JulianDate | undefined;

  /** Makes a data source and loads it. */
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
      const scenario = openAtOnce(source, overrides) ?? (await open(source, overrides));
      // A slow load must not undo a later one.
      if (load !== this.#latestLoad) return this;
      if (viewer && viewer !== this.#host) this.#listen(viewer);
      this.#show(scenario);
      return this;
    } catch (error) {
      this.errorEvent.raiseEvent(this, error);
      throw error;
    } finally {
      if (load === this.#latestLoad) this.isLoading = false;
    }
  }

  /**
   * Says which viewer this is shown in, so that over 500 satellites can be drawn as one primitive. CesiumJS gives a
   * data source no public way to find that out. `viewerRgtwMixin` calls this for you. Removal from the viewer undoes it.
   */
  attach(viewer: RgtwHost): void {
    if (viewer === this.#host) return;
    this.#listen(viewer);
    if (this.#scenario && this.#scenario.satellites.length > BULK_FROM) this.#show(this.#scenario);
  }

  /** Called by CesiumJS before each frame, and only while this is in a viewer. */
  override update(time: JulianDate): boolean {
    this.#lastTime = JulianDate.clone(time, this.#lastTime);
    if (!this.#host || !this.#scenario || this.#bulkPoints.length === 0) return true;
    this.#bulk ??= new BulkPoints(this.#host.scene, this.#bulkPoints);
    this.#bulk.track(this.#host.trackedEntity);
    this.#bulk.update(JulianDate.secondsDifference(time, epochOf(this.#scenario)));
    return true;
  }

  #listen(host: RgtwHost): void {
    this.#stopListening?.();
    this.#host = host;
    this.#stopListening = host.dataSources.dataSourceRemoved.addEventListener(
      (_: unknown, removed: unknown) => {
        if (removed !== this) return;
        this.#stopListening?.();
        this.#host = undefined;
        // Back to plain entities, in case it is shown somewhere else.
        if (this.#scenario && this.#bulkPoints.length > 0) this.#show(this.#scenario);
      },
    );
  }

  #show(scenario: Scenario): void {
    const { entities } = this;
    const layers = activeLayers(scenario);
    const items = [...sceneItems(scenario, layers)];
    const isBulk = this.#host !== undefined && scenario.satellites.length > BULK_FROM;
    const before = this.#packets;
    this.#bulk?.destroy();
    [this.#bulk, this.#bulkPoints, this.#packets] = [undefined, [], new Map()];

    entities.suspendEvents();
    for (const { packet: own, shared, follows } of items) {
      const packet = { ...own, ...shared };
      const id = `${packet.id}`;
      // A user may have removed the entity since.
      const drawn = (entities.getById(id) && before.get(id)) ?? {};
      const entity = entities.getOrCreateEntity(id);
      const inBulk = isBulk && follows && packet.point;
      if (inBulk)
        this.#bulkPoints.push({
          entity,
          satellite: follows.satellite,
          look: toValue(packet.point, "point", entities) as object,
        });
      const wanted = inBulk ? { ...packet, point: undefined } : packet;
      applyItem(entity, follows ? { packet: wanted, follows } : { packet }, drawn, scenario, entities);
      this.#packets.set(id, wanted);
    }
    for (const id of before.keys()) {
      const gone = this.#packets.has(id) ? undefined : entities.getById(id);
      if (!gone) continue;
      // Otherwise its folder would keep hold of it.
      gone.parent = undefined;
      entities.remove(gone);
    }
    entities.resumeEvents();

    this.#scenario = scenario;
    this.#layers = layers.map(({ name }) => name);
    this.#setClock(scenario);
    this.name = scenario.name;
    this.#host?.scene.requestRender();
  }

  /** A viewer rewinds to the clock's `currentTime` on any change, so that is kept at the time on show. */
  #setClock(scenario: Scenario): void {
    const clock = new DataSourceClock();
    clock.startTime = JulianDate.clone(epochOf(scenario));
    clock.stopTime = JulianDate.addSeconds(clock.startTime, shownDuration(scenario), new JulianDate());
    const now = this.#lastTime;
    const isInSpan =
      now &&
      JulianDate.lessThanOrEquals(clock.startTime, now) &&
      JulianDate.lessThanOrEquals(now, clock.stopTime);
    clock.currentTime = JulianDate.clone(isInSpan ? now : clock.startTime);
    clock.clockRange = ClockRange.LOOP_STOP;
    clock.clockStep = ClockStep.SYSTEM_CLOCK_MULTIPLIER;
    clock.multiplier = Number(documentPacket(scenario).clock?.multiplier);
    this.clock = clock;
  }
}
