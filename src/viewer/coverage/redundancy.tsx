import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Failures } from "../../coverage/failures.js";
import { membersOf } from "../../scenario/groups.js";
import { formatDuration } from "../../support/format.js";
import { ToolButton } from "../globe/pointer.js";
import { Setting } from "../page/inputs.js";
import { Fold } from "../page/parts.js";
import { state, store, view } from "../state/page.js";
import { redundancy, toggleLost } from "./study.js";

/** In the menu. Any other can be clicked, or found by name. */
const MOST_OFFERED = 500;

/** How many satellites must be in view, the worst to lose, and the ways to lose and restore them. */
export function Redundancy({
  worst,
  error,
}: {
  worst: Failures | undefined;
  error: Error | undefined;
}): VNode {
  const menu = useRef<HTMLSelectElement>(null);
  const satellites = state.scenario ? membersOf(state.scenario) : [];
  const lost = new Set(state.lost);
  const { fold = 1, failures = 0 } = redundancy();
  const brief = [
    fold > 1 && `${fold} at once`,
    lost.size > 0 && `${lost.size} lost`,
    failures > 0 && `worst ${failures}`,
  ];
  return (
    <Fold title="Redundancy" brief={brief.filter(Boolean).join(", ")} isFirst>
      <div class="fields">
        <Setting of={view.coverage} name="fold" id="fold" error={error} />
        <Setting of={view.coverage} name="failures" id="failures" error={error} />
      </div>
      {worst?.at && <WorstLoss {...worst} />}
      <h3>Lose a satellite</h3>
      <div class="row">
        <select ref={menu} aria-label="Satellite to lose">
          {satellites
            .slice(0, MOST_OFFERED)
            .filter(({ id }) => !lost.has(id))
            .map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
        </select>
        <button type="button" onClick={() => menu.current?.value && toggleLost(menu.current.value)}>
          Lose
        </button>
        <ToolButton tool="lose">Click to lose</ToolButton>
      </div>
      <div id="lost">
        {satellites
          .filter(({ id }) => lost.has(id))
          .map(({ id, name }) => (
            <button key={id} type="button" aria-label={`Restore ${name}`} onClick={() => toggleLost(id)}>
              {name} ×
            </button>
          ))}
        {lost.size > 1 && (
          <button type="button" class="bare" onClick={() => store.lose([])}>
            Restore all
          </button>
        )}
      </div>
    </Fold>
  );
}

function WorstLoss({ lost, lostNames, maxRevisitS, at }: Failures): VNode {
  const effect =
    maxRevisitS === null
      ? `${at} never seen`
      : `${maxRevisitS === 0 ? "no gap" : `a gap of ${formatDuration(maxRevisitS)}`} at ${at}`;
  const tryIt = (): void => {
    // Otherwise it would go on to ask what is worst after these.
    view.coverage.set("failures", "0");
    store.lose([...state.lost, ...lost]);
  };
  return (
    <div class="row note">
      <p id="worst-loss-text">
        The worst to lose {lost.length > 1 ? "are" : "is"} {lostNames.join(", ")}, which leaves {effect}.
      </p>
      <button type="button" onClick={tryIt}>
        Try it
      </button>
    </div>
  );
}
