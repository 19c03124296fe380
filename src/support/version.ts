/** The release, as in package.json. Raise it whenever the bytes written for a design change. */
export const VERSION: string = "0.4.0";

/**
 * A short label for how this JavaScript engine rounds. The language leaves the last bit of `Math.sin` and its
 * kin open, so only a run with the same label can be expected to give the same bytes.
 */
export function arithmeticLabel(): string {
  const results = new Float64Array(
    Array.from({ length: 64 }, (_, index) => 0.37 + index * 1.93).flatMap((x) => [
      Math.sin(x),
      Math.cos(x),
      Math.atan2(x, 7),
      Math.acos(1 / (1 + x)),
      Math.cbrt(x),
      Math.hypot(x, 3),
      x ** 3.5,
    ]),
  );
  // FNV-1a
  const hash = new Uint8Array(results.buffer).reduce(
    (sum, byte) => Math.imul(sum ^ byte, 16_777_619),
    0x811c9dc5,
  );
  return (hash >>> 0).toString(16).padStart(8, "0");
}
