// Ajv copies all the errors so far at each failing `$ref`, which takes half a minute for 50,000 bad intervals. So the
// compiled schema refuses a long collection unread, and is then given it a batch at a time.

import type { ErrorObject, ValidateFunction } from "ajv";

/** The most intervals, list items or named properties that the compiled schema reads at once. */
export const BATCH = 500;

/** The keys along a JSON pointer. */
export function keysAlong(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** The errors that `validate` would give if it read every collection whole. */
export function errorsOf(validate: ValidateFunction, packet: unknown): ErrorObject[] {
  if (validate(packet)) return [];
  return (validate.errors ?? []).flatMap((error) =>
    error.keyword === "false schema" ? errorsInBatches(validate, packet, error.instancePath) : error,
  );
}

/** Checks each batch of the collection at `pointer` in a packet that holds nothing else. */
function errorsInBatches(validate: ValidateFunction, packet: unknown, pointer: string): ErrorObject[] {
  let collection = packet;
  const steps = keysAlong(pointer).map((key) => {
    const isIndex = Array.isArray(collection);
    collection = (collection as Record<string, unknown>)[key];
    return { key, isIndex };
  });
  const isArray = Array.isArray(collection);
  const entries: [string | number, unknown][] = Array.isArray(collection)
    ? [...collection.entries()]
    : Object.entries(collection as object);
  const errors: ErrorObject[] = [];
  for (let first = 0; first < entries.length; first += BATCH) {
    const batch = entries.slice(first, first + BATCH);
    const alone = steps.reduceRight<unknown>(
      (inner, { key, isIndex }) => (isIndex ? [inner] : { [key]: inner }),
      isArray ? batch.map(([, item]) => item) : Object.fromEntries(batch),
    );
    for (const error of errorsOf(validate, alone)) {
      const [item, ...inside] = error.instancePath.split("/").slice(steps.length + 1);
      // What is wrong further out has been reported from the whole packet.
      if (item === undefined) continue;
      const instancePath = [pointer, isArray ? first + Number(item) : item, ...inside].join("/");
      errors.push({ ...error, instancePath });
    }
  }
  return errors;
}
