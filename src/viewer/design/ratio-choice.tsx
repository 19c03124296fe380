import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { ConstellationDesign, Design } from "../../scenario/design.js";
import { RgtwError } from "../../support/errors.js";
import { formatNumber } from "../../support/format.js";
import { state, store } from "../state/page.js";
import { familyOf, ratiosNear, setRatio } from "./patterns.js";

/** An altitude that was typed. Its ratios are on offer until the design changes in some other way. */
const wish = signal<{ altitudeKm: number; of: Design; selected: number } | undefined>(undefined);

export function offerRatios(altitudeKm: number | undefined): void {
  wish.value =
    altitudeKm === undefined ? undefined : { altitudeKm, of: store.draft, selected: state.selected };
}

export function RatioChoice(): VNode | null {
  const { altitudeKm, of, selected } = wish.value ?? {};
  const design = store.constellation;
  if (altitudeKm === undefined || !design || of !== store.draft || selected !== state.selected) return null;
  return <Ratios design={design} altitudeKm={altitudeKm} />;
}

function Ratios({ design, altitudeKm }: { design: ConstellationDesign; altitudeKm: number }): VNode {
  const box = useRef<HTMLFieldSetElement>(null);
  useEffect(() => void box.current?.scrollIntoView({ block: "nearest" }), [altitudeKm]);
  const orbits = useMemo(() => {
    try {
      return ratiosNear(design, altitudeKm);
    } catch (error) {
      // An impossible inclination, whose message is already on show.
      if (error instanceof RgtwError) return [];
      throw error;
    }
  }, [altitudeKm]);

  const choice = (text: string, isChosen: boolean, change: (design: ConstellationDesign) => void): VNode => {
    const pick = (): void => {
      store.editConstellation(change);
      offerRatios(altitudeKm);
    };
    return (
      <button key={text} type="button" aria-pressed={isChosen} onClick={pick}>
        {text}
      </button>
    );
  };
  const fixAltitude = (each: ConstellationDesign): void => {
    delete each.revolutions;
    delete each.days;
    each.altitudeKm = altitudeKm;
  };
  return (
    <fieldset id="ratios" class="chips" ref={box}>
      <legend>
        {orbits.length > 0 ? "Pick revolutions/days" : "No repeat orbit is"} near {formatNumber(altitudeKm)}{" "}
        km
      </legend>
      {orbits.map((orbit) =>
        choice(
          `${orbit.revolutions}/${orbit.days} at ${formatNumber(orbit.altitudeKm, 1)} km`,
          orbit.revolutions === design.revolutions && orbit.days === design.days,
          (each) => setRatio(each, orbit),
        ),
      )}
      {!["rgt-walker", "slots"].includes(familyOf(design)) &&
        choice(`${altitudeKm} km, no repeat`, design.altitudeKm === altitudeKm, fixAltitude)}
    </fieldset>
  );
}
