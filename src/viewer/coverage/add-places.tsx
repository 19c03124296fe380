import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { placeName } from "../../coverage/places.js";
import { RgtwError } from "../../support/errors.js";
import { pickFiles } from "../files/sources.js";
import { ToolButton } from "../globe/pointer.js";
import { Status, Warnings } from "../page/parts.js";
import { state } from "../state/page.js";
import { addPlaces, outcome, refuse } from "./adding.js";
import { readTypedPlace, readTypedSite } from "./typed-place.js";

const FILE_KINDS =
  "CSV, XLSX, GeoJSON, KML, KMZ, GPX, WKT, TopoJSON or a shapefile. A file can also be dropped on the page.";

/** The ways to add a target or an area. */
export function AddPlaces(): VNode {
  const [text, setText] = useState("");
  const [countries, setCountries] = useState<readonly string[]>([]);
  const last = outcome.value?.of === state.places ? outcome.value : undefined;

  const onInput = async (typed: string): Promise<void> => {
    setText(typed);
    outcome.value = undefined;
    if (countries.length === 0 && /^\p{L}/u.test(typed)) setCountries(await countryNames());
  };
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    try {
      addPlaces(await readTypedPlace(text));
      setText((now) => (now === text ? "" : now));
    } catch (error) {
      refuse(error);
    }
  };
  return (
    <>
      <form class="row" onSubmit={submit}>
        <label>
          Add a position or a country
          <input
            id="place"
            type="text"
            list="countries"
            placeholder="Seoul 37.57, 126.98  or  Brazil"
            autocomplete="off"
            required
            value={text}
            onInput={({ currentTarget }) => onInput(currentTarget.value)}
          />
        </label>
        <button type="submit">Add</button>
        <datalist id="countries">
          {countries.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      </form>
      <div class="row">
        <ToolButton tool="add-target">Pick on the globe</ToolButton>
        <button type="button" title={FILE_KINDS} onClick={pickFiles}>
          From a file…
        </button>
      </div>
      <Status id="add-status" text={last?.text ?? readingOf(text)} error={last?.error} />
      <Warnings id="add-warnings" of={last?.warnings} />
    </>
  );
}

/** How a position would be read, while it is still being typed. */
function readingOf(text: string): string | undefined {
  try {
    const site = readTypedSite(text);
    return `This reads as ${site.name ?? "a target"} at ${placeName(site)}.`;
  } catch (error) {
    if (error instanceof RgtwError) return undefined;
    throw error;
  }
}

async function countryNames(): Promise<string[]> {
  const { countries } = await import("../../input/countries.generated.js");
  return countries.flatMap(({ names: [name], outline }) => (outline && name) || []).sort();
}
