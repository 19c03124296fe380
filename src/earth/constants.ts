/** Earth's gravitational parameter, m³/s². */
export const MU: number = 398_600.4418e9;
/** WGS-84 equatorial radius, m. "Altitude" always means the orbit radius less this. */
export const EARTH_RADIUS: number = 6_378_137;
export const EARTH_FLATTENING: number = 1 / 298.257223563;
/** rad/s */
export const EARTH_SPIN: number = 7.292115e-5;
export const J2: number = 1.08263e-3;
export const J4: number = -1.61962e-6;

export const DAY: number = 86_400;
export const TURN: number = 2 * Math.PI;
export const TROPICAL_YEAR: number = 365.2421897 * DAY;
/** rad/s */
export const SUN_SYNCHRONOUS_NODE_RATE: number = TURN / TROPICAL_YEAR;
