// Tables of states: CCSDS OEM and STK's .e.
import { ephemerisMotion } from "../ephemeris/motion.js";
import { readEphemerides } from "../ephemeris/read.js";
import type { TrajectorySource } from "./source.js";

export const source: TrajectorySource = {
  read(text, { file, onWarning }) {
    const { ephemerides, warnings } = readEphemerides(text, file);
    for (const warning of warnings) onWarning(warning);
    return ephemerides.map((ephemeris) => {
      const { name, objectId = "", start, stop } = ephemeris;
      const isNumber = /^\d{1,9}$/.test(objectId);
      return {
        name,
        catalogNumber: isNumber ? Number(objectId) : null,
        designator: (!isNumber && objectId) || undefined,
        epoch: start,
        stop,
        fly: (epoch) => ({ ...ephemerisMotion(ephemeris, epoch), isSmooth: false }),
      };
    });
  },
};
