import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";

/** A place on the WGS-84 ellipsoid. */
export interface SiteDesign {
  /** @maxLength 200 */
  name?: string;
  /**
   * @minimum -90
   * @maximum 90
   */
  latitudeDeg: number;
  /**
   * East of Greenwich.
   * @minimum -180
   * @maximum 360
   */
  longitudeDeg: number;
  /**
   * Above the ellipsoid. The default is 0.
   * @minimum -12000
   * @maximum 50000
   */
  heightM?: number;
  /**
   * The site's own least elevation, in every direction. The default is 10 for a station; a target has only the sensor's limits.
   * @minimum 0
   * @exclusiveMaximum 90
   */
  minElevationDeg?: number;
  /**
   * The horizon, as pairs of azimuth and least elevation in degrees, joined by straight lines all the way round.
   * `minElevationDeg` applies too.
   * @minItems 1
   * @maxItems 36001
   */
  mask?: readonly (readonly number[])[];
}

export function tooManySites(field?: string): RgtwError {
  const remedy = "Split the list among several runs.";
  return new RgtwError(`There are more than the limit of ${formatNumber(LIMITS.sites)} sites.`, {
    field,
    remedy,
  });
}
