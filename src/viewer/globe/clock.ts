import { batch, signal } from "@preact/signals";
import { type Clock, JulianDate } from "cesium";

/** CesiumJS's clock, for the page to draw from. Times are seconds after its start. */
export class SceneClock {
  readonly #clock: Clock;
  /** There is none until a scene is on show, since CesiumJS's clock starts at today. */
  readonly start = signal<JulianDate | undefined>(undefined);
  readonly span = signal(0);
  readonly time = signal(0);
  readonly speed = signal(60);
  readonly isPlaying = signal(false);

  constructor(clock: Clock) {
    this.#clock = clock;
    clock.onTick.addEventListener(() => this.#read());
    this.set({ multiplier: 60, shouldAnimate: !matchMedia("(prefers-reduced-motion: reduce)").matches });
  }

  set(values: Partial<Clock>): void {
    Object.assign(this.#clock, values);
    this.#read();
    if (values.startTime) this.start.value = values.startTime.clone();
  }

  /** Pauses the clock, and gives the function that lets it go on unless it has been moved since. */
  hold(): () => void {
    const { shouldAnimate, currentTime } = this.#clock;
    const heldAt = currentTime.clone();
    this.set({ shouldAnimate: false });
    return () => {
      if (shouldAnimate && this.#clock.currentTime.equals(heldAt)) this.set({ shouldAnimate });
    };
  }

  seek(time: number): void {
    this.set({ currentTime: this.dateAt(Math.min(time, this.span.peek())) });
  }

  /** Such as `2027-01-01 03:12:40`. */
  utcAt(time: number): string {
    return this.start.value ? JulianDate.toIso8601(this.dateAt(time), 0).slice(0, 19).replace("T", " ") : "";
  }

  dateAt(time: number): JulianDate {
    return JulianDate.addSeconds(this.#clock.startTime, time, new JulianDate());
  }

  #read(): void {
    const { startTime, currentTime, stopTime, multiplier, shouldAnimate } = this.#clock;
    batch(() => {
      this.span.value = JulianDate.secondsDifference(stopTime, startTime);
      this.time.value = JulianDate.secondsDifference(currentTime, startTime);
      this.speed.value = multiplier;
      this.isPlaying.value = shouldAnimate;
    });
  }
}
