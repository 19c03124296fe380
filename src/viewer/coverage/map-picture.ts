// Values as pictures to lay on the globe. Each value is a share of the ramp, or NaN where there is none.
import { type Area, extent, kmPerDegree, type Polygon } from "../../earth/area.js";
import { element } from "../page/dom.js";
import type { RevisitMap } from "../work/coverage.js";

/** Viridis, from the shortest wait to the longest. It reads in grey, and to colour-blind eyes. */
export const RAMP: readonly string[] = ["#fde725", "#7ad151", "#22a884", "#2a788e", "#414487", "#440154"];
const STOPS = RAMP.map((color) =>
  [1, 3, 5].map((start) => Number.parseInt(color.slice(start, start + 2), 16)),
);
const UNSEEN = "#6b7280";
const PIXELS_A_DEGREE = 8;
const AREA_PIXELS = 2048;

export interface Picture {
  readonly canvas: HTMLCanvasElement;
  /** West, south, east and north, in degrees. */
  readonly bounds: readonly [number, number, number, number];
}

function colorAt(share: number): number[] {
  const place = Math.max(0, Math.min(1, share)) * (STOPS.length - 1);
  const [from = [], to = []] = [STOPS[Math.floor(place)], STOPS[Math.ceil(place)]];
  return from.map((channel, which) => channel + ((to[which] ?? 0) - channel) * (place % 1));
}

/** A grid's cells in colour, under coastlines. */
export async function gridPictures(shares: Float32Array): Promise<Picture[]> {
  const picture = blankPicture([-180, -90, 180, 90], 360 * PIXELS_A_DEGREE);
  const { canvas } = picture;
  const pen = canvas.getContext("2d");
  if (pen) Object.assign(pen, { imageSmoothingEnabled: false, globalAlpha: 0.8 });
  pen?.drawImage(cellPicture(shares), 0, 0, canvas.width, canvas.height);
  return [await withCoast(picture)];
}

function blankPicture(bounds: Picture["bounds"], longerSide: number): Picture {
  const [west, south, east, north] = bounds;
  const size = (degrees: number): number =>
    Math.ceil((longerSide * degrees) / Math.max(east - west, north - south));
  return { canvas: element("canvas", { width: size(east - west), height: size(north - south) }), bounds };
}

async function withCoast(picture: Picture): Promise<Picture> {
  const { coastPath } = await import("../../report/coastline.js");
  const { canvas, bounds } = picture;
  const [west, south, east, north] = bounds;
  const coast = coastPath(
    bounds,
    (longitude) => (canvas.width * (longitude - west)) / (east - west),
    (latitude) => (canvas.height * (north - latitude)) / (north - south),
  );
  const pen = canvas.getContext("2d");
  if (pen)
    Object.assign(pen, { strokeStyle: "#ffffff", globalAlpha: 0.7, lineWidth: 1.6, lineJoin: "round" });
  pen?.stroke(new Path2D(coast));
  return picture;
}

/** A pixel for each cell, clear where there is no value. */
function cellPicture(shares: Float32Array): HTMLCanvasElement {
  const height = Math.round(Math.sqrt(shares.length / 2));
  const width = 2 * height;
  const canvas = element("canvas", { width, height });
  const image = new ImageData(width, height);
  for (const [index, share] of shares.entries()) {
    // Cells run from the south, and pictures from the top.
    const row = height - 1 - Math.floor(index / width);
    if (!Number.isNaN(share)) image.data.set([...colorAt(share), 255], 4 * (row * width + (index % width)));
  }
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

/**
 * An area's points in colour, cut to its outline, over the coasts around it, since from close by the map is a blur.
 * An area that lies across 180° gets pictures for each side.
 */
export async function areaPictures(
  { polygons }: Area,
  map: RevisitMap,
  shares: Float32Array,
): Promise<Picture[]> {
  const [west, east] = extent(polygons.flat(2), 0);
  const isWestern = ([outer]: Polygon): boolean => east - west > 180 && (outer?.[0]?.[0] ?? 0) < 0;
  const sides = [polygons.filter(isWestern), polygons.filter((each) => !isWestern(each))];
  const pictures = sides.filter(({ length }) => length > 0).map((side) => polygonsPicture(side, map, shares));
  // Lines break up in a picture that is much finer than the screen.
  const pixels = Math.min(AREA_PIXELS, 2 * Math.min(innerWidth, innerHeight) * devicePixelRatio);
  const coasts = pictures.map(({ bounds }) => withCoast(blankPicture(surroundings(bounds), pixels)));
  return [...(await Promise.all(coasts)), ...pictures];
}

function surroundings([west, south, east, north]: Picture["bounds"]): Picture["bounds"] {
  const margin = Math.max(2, east - west, north - south);
  return [
    Math.max(-180, west - margin),
    Math.max(-90, south - margin),
    Math.min(180, east + margin),
    Math.min(90, north + margin),
  ];
}

function polygonsPicture(
  polygons: readonly Polygon[],
  { points = [], spacingKm = 0 }: RevisitMap,
  shares: Float32Array,
): Picture {
  const [[west, east], [south, north]] = [extent(polygons.flat(2), 0), extent(polygons.flat(2), 1)];
  const { canvas, bounds } = blankPicture([west, south, east, north], AREA_PIXELS);
  const pen = canvas.getContext("2d");
  if (!pen) return { canvas, bounds };
  pen.scale(canvas.width / (east - west), -canvas.height / (north - south));
  pen.translate(-west, -north);

  // The points are in ragged rows, so wide cells go first, to leave no holes. The boundary's go under the inside's.
  const order = [...points.entries()].sort(
    ([, a], [, b]) => Math.sign(a.weight ?? 0) - Math.sign(b.weight ?? 0),
  );
  for (const spacings of [2, 1]) {
    for (const [index, { latitudeDeg, longitudeDeg }] of order) {
      const share = shares[index] ?? NaN;
      const degree = kmPerDegree(latitudeDeg);
      const [width, height] = [
        Math.min(720, (spacings * spacingKm) / degree.east),
        (spacings * spacingKm) / degree.north,
      ];
      pen.fillStyle = Number.isNaN(share) ? UNSEEN : `rgb(${colorAt(share)})`;
      pen.fillRect(longitudeDeg - width / 2, latitudeDeg - height / 2, width, height);
    }
  }
  pen.globalCompositeOperation = "destination-in";
  pen.fill(
    new Path2D(
      polygons
        .flat()
        .map((ring) => `M${ring.join(" ")}Z`)
        .join(""),
    ),
    "evenodd",
  );
  return { canvas, bounds };
}
