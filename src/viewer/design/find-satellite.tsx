import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { selector } from "../../fleet/select.js";
import { membersOf } from "../../scenario/groups.js";
import { formatNumber } from "../../support/format.js";
import { selectedSatellite, selectSatellite } from "../globe/stage.js";
import { Status } from "../page/parts.js";
import { state } from "../state/page.js";

const MOST_OFFERED = 6;

/** Selects a satellite by any part of its name, or by its catalogue number. */
export function FindSatellite(): VNode {
  const [text, setText] = useState("");
  const wanted = text.trim();
  const members = wanted && state.scenario ? membersOf(state.scenario) : [];
  // A whole name comes before one that starts so, and that before one that only holds the text.
  const matches = [wanted, `${wanted}*`, `*${wanted}*`].flatMap((pattern) => {
    const selects = selector(pattern);
    return members.filter((each) => selects({ catalogNumber: null, ...each }));
  });
  const found = [...new Set(matches)];
  const submit = (event: Event): void => {
    event.preventDefault();
    if (found[0]) selectSatellite(found[0].id);
  };
  const rest = found.length - MOST_OFFERED;
  return (
    <form id="find" onSubmit={submit}>
      <label>
        Find a satellite
        <input
          type="search"
          placeholder="a name or a number"
          autocomplete="off"
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
        />
      </label>
      <div class="chips">
        {found.slice(0, MOST_OFFERED).map(({ id, name }) => (
          <button
            key={id}
            type="button"
            title={name}
            aria-pressed={id === selectedSatellite.value?.id}
            onClick={() => selectSatellite(id)}
          >
            {name}
          </button>
        ))}
      </div>
      <Status
        text={
          rest > 0
            ? `And ${formatNumber(rest)} more.`
            : wanted && found.length === 0
              ? "No satellite has that name or number."
              : ""
        }
      />
    </form>
  );
}
