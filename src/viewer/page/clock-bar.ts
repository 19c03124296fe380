import { type Clock, JulianDate } from "cesium";
import { formatNumber } from "../../support/format.js";
import { byId, write } from "./dom.js";

const SPEEDS = [1, 10, 60, 300, 1000, 3600];

export function elapsed(clock: Clock): number {
  return JulianDate.secondsDifference(clock.currentTime, clock.startTime);
}

export function seek(clock: Clock, seconds: number): void {
  clock.currentTime = JulianDate.addSeconds(
    clock.startTime,
    Math.min(seconds, span(clock)),
    new JulianDate(),
  );
}

/** Such as `2027-01-01 03:12:40`. */
export function utcAt({ startTime }: Clock, seconds: number): string {
  const time = JulianDate.addSeconds(startTime, seconds, new JulianDate());
  return JulianDate.toIso8601(time, 0).slice(0, 19).replace("T", " ");
}

export function setSpeed(clock: Clock, multiplier: number): void {
  clock.multiplier = multiplier;
  const speeds = [...new Set([...SPEEDS, multiplier])].sort((a, b) => a - b);
  const label = (speed: number): string => `${Number.isInteger(speed) ? formatNumber(speed) : speed}×`;
  byId("speed").replaceChildren(
    ...speeds.map((speed) => new Option(label(speed), `${speed}`, false, speed === multiplier)),
  );
}

function span(clock: Clock): number {
  return JulianDate.secondsDifference(clock.stopTime, clock.startTime);
}

/** Play, speed and time as native controls, since CesiumJS's own cannot be reached by keyboard. */
export function startClockBar(clock: Clock): void {
  const [play, now] = [byId("play"), byId("now")];
  const [speed, slider] = [byId<HTMLSelectElement>("speed"), byId<HTMLInputElement>("time")];
  clock.shouldAnimate = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  setSpeed(clock, 60);
  play.onclick = () => {
    clock.shouldAnimate = !clock.shouldAnimate;
  };
  speed.onchange = () => {
    clock.multiplier = Number(speed.value);
  };
  slider.oninput = () => seek(clock, (span(clock) * slider.valueAsNumber) / Number(slider.max));

  clock.onTick.addEventListener(() => {
    const text = `${utcAt(clock, elapsed(clock))} UTC`;
    write(play, clock.shouldAnimate ? "Pause" : "Play");
    write(now, text);
    const position = `${Math.round((Number(slider.max) * elapsed(clock)) / (span(clock) || 1))}`;
    if (slider.value !== position || !slider.ariaValueText)
      Object.assign(slider, { value: position, ariaValueText: text });
  });
}
