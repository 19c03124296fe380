import type { VNode } from "preact";

export interface FrontPoint {
  readonly launches: number;
  readonly value: number;
  /** The value as the axis shows it. */
  readonly text: string;
  readonly label: string;
  readonly isLoaded: boolean;
  load(): void;
}

/** The share of each axis that is left clear at each end, in percent. */
const MARGIN = 8;

/** What each extra launch buys. The points are buttons, so the keyboard reaches them too. */
export function FrontPlot({ points, title }: { points: readonly FrontPoint[]; title: string }): VNode {
  const sorted = points.toSorted((a, b) => a.launches - b.launches);
  const across = scaleOf(sorted.map(({ launches }) => launches));
  // From zero, or one satellite more would look like a cliff.
  const up = scaleOf([0, ...sorted.map(({ value }) => value)]);
  const placed = sorted.map((point) => ({ ...point, x: across(point.launches), y: 100 - up(point.value) }));
  // Where points crowd, only some have room for their numbers.
  let labelled = -Infinity;
  return (
    <figure id="front">
      <figcaption class="hint">{title}. Click a point to load it.</figcaption>
      <div class="plot">
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
          <polyline points={placed.map(({ x, y }) => `${x},${y}`).join(" ")} />
        </svg>
        {placed.map(({ x, y, launches, text, label, isLoaded, load }) => {
          const hasRoom = x - labelled > 3 + 2.2 * text.length;
          if (hasRoom) labelled = x;
          return (
            <div key={launches} style={{ left: `${x}%` }}>
              <button
                type="button"
                style={{ top: `${y}%` }}
                title={label}
                aria-label={label}
                aria-pressed={isLoaded}
                onClick={load}
              >
                {hasRoom && <span>{text}</span>}
              </button>
              {hasRoom && <small>{launches}</small>}
            </div>
          );
        })}
      </div>
      <p class="hint">Launches, one to a plane</p>
    </figure>
  );
}

function scaleOf(values: readonly number[]): (value: number) => number {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return (value) => (high === low ? 50 : MARGIN + ((100 - 2 * MARGIN) * (value - low)) / (high - low));
}
