import { checkShape } from "../../scenario/check-shape.js";
import type { Design } from "../../scenario/design.js";
import { gatherPlaces } from "../../scenario/gather-places.js";
import { RgtwError } from "../../support/errors.js";

/** Fetches the countries that a design names. A file that it names is refused, since a page cannot read one. */
export async function withPlacesInlined(design: Design): Promise<Design> {
  checkShape(design);
  const read = (path: string): never => {
    throw new RgtwError(`The design names the file ${path}, which a page cannot read.`, {
      remedy: "Give the design to rgtw view on the command line, or list the places in it.",
    });
  };
  const { targets, stations, areas } = await gatherPlaces(design, {}, { read, warn() {} });
  return { ...design, ...(targets && { targets }), ...(stations && { stations }), ...(areas && { areas }) };
}
