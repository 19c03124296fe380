import type { Motion } from "./closed-form.js";

/**
 * The quaternion x, y, z, w of a satellite that faces the Earth, in Earth-fixed axes. As in CesiumJS's models, +X is
 * forwards (along the orbit, not the ground track) and +Z is up, so +Y is the orbit's normal.
 */
export function nadirAttitude(
  { orbit, nodeLongitude, phase }: Motion,
  time: number,
): [number, number, number, number] {
  const u = phase + orbit.phaseRate * time;
  const λ = nodeLongitude - orbit.earthRate * time;
  // Turning by λ, i and u about z, x and z gives the axes up, forwards and normal.
  const [sine, cosine] = [Math.sin(orbit.inclination / 2), Math.cos(orbit.inclination / 2)];
  const [x, y] = [sine * Math.cos((λ - u) / 2), sine * Math.sin((λ - u) / 2)];
  const [z, w] = [cosine * Math.sin((λ + u) / 2), cosine * Math.cos((λ + u) / 2)];
  // Multiplying by (½, ½, ½, ½) cycles them into the order wanted.
  return [(w + x + y - z) / 2, (w - x + y + z) / 2, (w + x - y + z) / 2, (w - x - y - z) / 2];
}
