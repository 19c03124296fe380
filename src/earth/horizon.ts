// A site's horizon by azimuth.

/** Azimuth and least elevation in degrees, in order from 0° to 360°, and joined by straight lines all the way round. */
export type Mask = readonly (readonly [azimuthDeg: number, elevationDeg: number])[];

/** The lowest and highest that the mask is between two azimuths, which may lie outside 0° to 360°. */
export function maskRange(mask: Mask, fromDeg: number, toDeg: number): [number, number] {
  /** The corners are numbered on round the horizon, in both directions. */
  const corner = (index: number): readonly [number, number] => {
    const turns = Math.floor(index / mask.length);
    const [azimuth = 0, elevation = 0] = mask[index - turns * mask.length] ?? [];
    return [azimuth + 360 * turns, elevation];
  };
  const heightBefore = (index: number, azimuth: number): number => {
    const [[left, leftHeight], [right, rightHeight]] = [corner(index - 1), corner(index)];
    return leftHeight + ((rightHeight - leftHeight) * (azimuth - left)) / (right - left);
  };

  // Bisection for the first corner that is not before the start.
  const turn = Math.floor(fromDeg / 360);
  let [before, next] = [(turn - 1) * mask.length - 1, (turn + 2) * mask.length];
  while (next - before > 1) {
    const middle = Math.floor((before + next) / 2);
    if (corner(middle)[0] < fromDeg) before = middle;
    else next = middle;
  }
  const first = heightBefore(next, fromDeg);
  let [low, high] = [first, first];
  for (; corner(next)[0] <= toDeg; next++)
    [low, high] = [Math.min(low, corner(next)[1]), Math.max(high, corner(next)[1])];
  const last = heightBefore(next, toDeg);
  return [Math.min(low, last), Math.max(high, last)];
}
