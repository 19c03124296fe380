// Tables of states: CCSDS OEM and STK's .e.
import { labelsOf } from "../ephemeris/ephemeris.js";
import { ephemerisMotion } from "../ephemeris/motion.js";
import { readEphemerides } from "../ephemeris/read.js";
import type { TrajectorySource } from "./source.js";

export const source: TrajectorySource = {
  read(text, { file, onWarning }) {
    const { ephemerides, warnings } = readEphemerides(text, file);
    for (const warning of warnings) onWarning(warning);
    return ephemerides.map((ephemeris) => ({
      name: ephemeris.name,
      ...labelsOf(ephemeris),
      epoch: ephemeris.start,
      stop: ephemeris.stop,
      fly: (epoch) => ephemerisMotion(ephemeris, epoch),
    }));
  },
};
