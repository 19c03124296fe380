import { validate } from "../validate/validator.generated.js";

/** Holds what we are about to write to our own schema. A failure is a bug here, never the user's mistake. */
export function assertValid(packet: object): void {
  if (validate(packet)) return;
  const [{ instancePath, keyword, params } = {}] = validate.errors ?? [];
  throw new Error(
    `rgtw made CZML that fails its own schema at ${instancePath}: ${keyword} ${JSON.stringify(params)}`,
  );
}

export function validJson(packet: object): string {
  assertValid(packet);
  return JSON.stringify(packet);
}
