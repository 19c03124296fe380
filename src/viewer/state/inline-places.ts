import { checkShape } from "../../scenario/check-shape.js";
import type { Design } from "../../scenario/design.js";
import { gatherPlaces, type PlaceReader } from "../../scenario/gather-places.js";
import { RgtwError } from "../../support/errors.js";

const NO_FILES: PlaceReader = {
  read(path) {
    throw new RgtwError(`The design names the file ${path}, which a link cannot carry.`, {
      remedy: "Open the design together with that file.",
    });
  },
  warn() {},
};

/** Fetches the countries and files that a design names. */
export async function withPlacesInlined(design: Design, reader = NO_FILES): Promise<Design> {
  checkShape(design);
  const { targets, stations, areas } = await gatherPlaces(design, {}, reader);
  return { ...design, ...(targets && { targets }), ...(stations && { stations }), ...(areas && { areas }) };
}
