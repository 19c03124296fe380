// A shapefile's .prj, as a way to longitude and latitude on WGS-84.
import type Proj4 from "proj4";
import { between, type Position, type Ring } from "../earth/area.js";
import { quote, RgtwError } from "../support/errors.js";
import type { Reading } from "./places.js";

export interface Projection {
  point(position: Position): Position;
  ring(ring: Ring): Ring;
}

export const UNPROJECTED: Projection = { point: (position) => position, ring: (ring) => ring };

/** Datums within about 2 m of WGS-84. */
const LIKE_WGS84 =
  /WGS_?(19)?84|North_American_(Datum_)?1983|NAD_?(19)?83|ETRS|European_Terrestrial|ITRF|RGF_?(19)?93|GDA_?(19|20)|NZGD_?2000|SIRGAS|JGD_?20|Korea_2000|China_2000|SWEREF_?99|Hartebeesthoek/i;
/**
 * proj4 reads some of the .prj files that ArcGIS and GDAL write wrongly, by up to thousands of kilometres, with no error.
 * So only the older datums and the projections that agree with GDAL are let through.
 */
const SHIFTED_DATUMS = /^(D_)?(OSGB_1936|CH1903\+?|Amersfoort)$/i;
const METHODS =
  /^(Transverse_Mercator|Gauss_Kruger|Mercator(_Auxiliary_Sphere)?|Lambert_Conformal_Conic(_2SP)?|Albers(_Conic_Equal_Area)?|Lambert_Azimuthal_Equal_Area|(Polar|Double)_Stereographic|Stereographic_South_Pole|Hotine_Oblique_Mercator_Azimuth_Center|Equal_Earth|Mollweide|Robinson|Sinusoidal)$/i;
/** About a metre. */
const EDGE_TOLERANCE_DEG = 1e-5;
const MOST_HALVINGS = 10;

/** `remedy` is for a projection or a datum that cannot be undone here. */
export function readProjection(
  prj: string,
  proj4: typeof Proj4,
  remedy: string,
  { onWarning }: Reading,
): Projection {
  const [name = prj.slice(0, 40), datum = "", method] = [
    /"([^"]*)"/,
    /DATUM\["([^"]*)"/,
    /(?:PROJECTION|METHOD)\["([^"]*)"/,
  ].map((each) => each.exec(prj)?.[1]);
  const refuse = (problem: string): never => {
    throw new RgtwError(`Its .prj, ${quote(name)}, ${problem}.`, { remedy });
  };
  const unknown = (): never => refuse("is not a coordinate system that rgtw can convert");
  const attempt = <T>(action: () => T): T => {
    try {
      return action();
    } catch {
      return unknown();
    }
  };
  if (!datum || (method && !METHODS.test(method)) || /"Scale_Factor",\s*-/i.test(prj)) unknown();
  if (/^Mercator/i.test(method ?? "") && /"Standard_Parallel_1",\s*-?[0.]*[1-9]/i.test(prj)) unknown();
  if (!/Greenwich/i.test(prj) || !/"Degree"/i.test(prj)) unknown();
  if (!LIKE_WGS84.test(datum)) {
    if (!SHIFTED_DATUMS.test(datum)) refuse("is on a datum whose shift to WGS-84 is not known here");
    onWarning(
      `Its datum, ${quote(datum)}, is moved to WGS-84 by one shift for the whole country, which may be a few metres out.`,
    );
  }
  // proj4 would wrap longitudes past 180°, so plain degrees are left as they are.
  if (!method && LIKE_WGS84.test(datum)) return UNPROJECTED;
  const converter = attempt(() => proj4(prj, "WGS84"));
  const point = ([x, y]: Position): Position => {
    const [longitude = NaN, latitude = NaN] = attempt(() => converter.forward([x, y]));
    return Number.isFinite(longitude + latitude)
      ? [longitude, latitude]
      : refuse(`has no place at ${x}, ${y}`);
  };
  return { point, ring: (ring) => followEdges(ring, point) };
}

/** An edge that is straight on the map is curved in longitude and latitude, so it is halved until that does not show. */
function followEdges(ring: Ring, toDegrees: Projection["point"]): Ring {
  const positions = ring.slice(0, 1).map(toDegrees);
  const follow = (from: Position, to: Position, end: Position, halvings: number): void => {
    const start = positions.at(-1) ?? end;
    const half = between(from, to, 0.5);
    const middle = toDegrees(half);
    const turn = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);
    const east = (turn(middle[0] - start[0]) - turn(end[0] - middle[0])) / 2;
    const miss = Math.hypot(
      east * Math.cos((middle[1] * Math.PI) / 180),
      middle[1] - (start[1] + end[1]) / 2,
    );
    const isShort = Math.abs(turn(middle[0] - start[0])) < 45;
    if (halvings === MOST_HALVINGS || (isShort && miss < EDGE_TOLERANCE_DEG)) positions.push(end);
    else {
      follow(from, half, middle, halvings + 1);
      follow(half, to, end, halvings + 1);
    }
  };
  for (const [index, to] of ring.slice(1).entries()) follow(ring[index] ?? to, to, toDegrees(to), 0);
  return positions;
}
