import type { VNode } from "preact";
import { formatNumber } from "../../support/format.js";
import { PassMarks } from "../coverage/passes.js";
import { globe } from "../globe/stage.js";

const SPEEDS = [1, 10, 60, 300, 1000, 3600];
const STEPS = 2000;

/** Play, speed and time as native controls, since CesiumJS's own cannot be reached by keyboard. */
export function ClockBar(): VNode {
  const { clock } = globe;
  const [isPlaying, speed] = [clock.isPlaying.value, clock.speed.value];
  return (
    <>
      <button id="play" type="button" onClick={() => clock.set({ shouldAnimate: !isPlaying })}>
        {isPlaying ? "Pause" : "Play"}
      </button>
      <select
        id="speed"
        aria-label="Speed"
        value={speed}
        onChange={({ currentTarget }) => clock.set({ multiplier: Number(currentTarget.value) })}
      >
        {[...new Set([...SPEEDS, speed])]
          .sort((a, b) => a - b)
          .map((each) => (
            <option key={each} value={each}>
              {Number.isInteger(each) ? formatNumber(each) : each}×
            </option>
          ))}
      </select>
      <PassMarks>
        <TimeSlider />
      </PassMarks>
      <Now />
    </>
  );
}

function TimeSlider(): VNode {
  const { clock } = globe;
  const [time, step] = [clock.time.value, clock.span.value / STEPS || 1];
  const position = Math.round(time / step);
  return (
    <input
      id="time"
      type="range"
      min={0}
      max={STEPS}
      value={position}
      aria-label="Time"
      // A screen reader speaks each change, so in play the text moves only with the thumb.
      aria-valuetext={utcText(clock.isPlaying.value ? position * step : time)}
      onInput={({ currentTarget }) => clock.seek(currentTarget.valueAsNumber * step)}
    />
  );
}

function Now(): VNode {
  return <span id="now">{utcText(globe.clock.time.value)}</span>;
}

function utcText(time: number): string {
  return globe.clock.start.value ? `${globe.clock.utcAt(time)} UTC` : "";
}
