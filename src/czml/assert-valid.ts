import { checkSchema } from "../validate/check-schema.js";

/** Holds what we are about to write to our own schema. A failure is a bug here, never the user's mistake. */
export function assertValid(packet: object, index = 1): void {
  const [finding] = checkSchema(packet, index);
  if (finding)
    throw new Error(`rgtw made CZML that fails its own schema at ${finding.path}: ${finding.message}`);
}
