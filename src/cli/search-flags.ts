import type { Model } from "../orbit/rates.js";
import type { InclinationDeg } from "../search/band.js";
import { RgtwError } from "../support/errors.js";
import type { FleetFlags } from "./fleet-flags.js";
import type { SensorFlags } from "./options.js";

export interface SearchFlags extends SensorFlags, FleetFlags {
  readonly altitude?: [number, number];
  readonly inclination?: InclinationDeg[];
  readonly maxDays?: number;
  readonly model?: Model;
  readonly near?: [number, number?];
  readonly maxPower?: number;
  readonly targets?: string;
  readonly areas?: string[];
  readonly columns?: string;
  readonly encoding?: string;
  readonly epoch?: string;
  readonly start?: string;
  readonly revisit?: string;
  readonly daylightRevisit?: string;
  readonly fold?: number;
  readonly failures?: number;
  readonly ltan?: string;
  readonly ltdn?: string;
  readonly spacing?: "even" | "free" | "planes";
  readonly launchCost?: number;
  readonly maxPlanes?: number;
  readonly perPlane?: number;
  readonly satellites?: number;
  readonly keep?: boolean;
  readonly effort?: number;
  readonly seed?: number;
  readonly workers?: number;
  readonly maxSatellites?: number;
  readonly minSeparation?: number;
  readonly nodeSteps?: number;
  readonly pick?: number;
  readonly output?: string;
  readonly json?: boolean;
}

export function need<T>(value: T | undefined, flag: string, example: string): T {
  if (value !== undefined) return value;
  throw new RgtwError(`${flag} is needed.`, { remedy: `Add ${flag} ${example}, or see rgtw search --help.` });
}
