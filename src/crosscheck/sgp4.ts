import { failureOf, sgp4PathsSince, toSatrec } from "../elements/propagate.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { pairOwn, pairWithSlots } from "./pairing.js";
import { type Entrant, meanOrbitLimitKm, modelCause, type Propagator, SHORTEN } from "./propagator.js";

/** SGP4, on the text of the design's own TLEs or on someone else's elements. */
export const SGP4: Propagator = {
  decimals: 3,
  isAnalytic: true,
  defaultLimitKm: meanOrbitLimitKm,

  roster(scenario, elements) {
    const { pairings, ...rest } = elements ? pairWithSlots(scenario, elements) : pairOwn(scenario);
    const pathOf = sgp4PathsSince(scenario.epoch);
    const entrants = pairings.map(
      ({ satellite, set }): Entrant => ({
        name: set.name,
        catalogNumber: set.catalogNumber,
        satellite,
        launch() {
          const satrec = toSatrec(set);
          if (typeof satrec === "string") return satrec;
          if (!satellite) return failureOf(satrec, 0);
          return { positionAt: pathOf(satrec), failureAt: (time) => failureOf(satrec, time) };
        },
      }),
    );
    return { entrants, ...rest };
  },

  cause(orbit, errorKm, isForeign) {
    const ofModel = modelCause(orbit, "j4");
    if (orbit.model === "kepler" && ofModel) return ofModel;
    if (errorKm < 18 && !orbit.frozen) {
      return orbit.ellipse
        ? "SGP4 always swings some kilometres about a mean ellipse. Raise `limitKm`."
        : "SGP4 always swings 10 to 17 km about a circular mean orbit. Raise `limitKm`.";
    }
    if (isForeign) return "Check that the design's epoch, node and phase are the ones these satellites fly.";
    if (nodalPeriod(orbit) >= 225 * 60)
      return `At this height SGP4 adds the Sun, the Moon and resonances, which no model here has. ${SHORTEN}`;
    if (orbit.frozen)
      return 'SGP4 stops at J4, so no TLE follows the zonal model exactly. Check it with `propagator: "numerical"`, or raise `limitKm`.';
    return ofModel ?? `Small differences in the constants add up over years. ${SHORTEN}`;
  },
};
