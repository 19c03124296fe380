export function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);
}

export function vector([x, y, z]) {
  return { x, y, z };
}
