import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { Ajv, type ValidateFunction } from "ajv";
import { parse } from "jsonc-parser";
import { RgtwError } from "../support/errors.js";
import { isObject } from "../support/json.js";
import type { PacketCheck } from "../validate/checker.js";
import type { Route } from "../validate/finding.js";
import { withFile } from "./file-errors.js";
import { readText } from "./read.js";

const REMEDY = "Give the Schema folder of a copy of AnalyticalGraphicsInc/czml-writer.";

/** Compiles a copy of the official schema into a check of one packet. References are resolved within the folder only. */
export async function loadOfficialSchema(folder: string): Promise<PacketCheck> {
  const schemas = new Map<string, object>();
  for (const name of await withFile(folder, "read", () => readdir(folder, { recursive: true }))) {
    if (!/\.jsonc?$/.test(name)) continue;
    const file = join(folder, name);
    // The official files have byte-order marks and trailing commas.
    const schema: unknown = parse(await readText(file));
    if (isObject(schema) && typeof schema.$id === "string") schemas.set(schema.$id, schema);
  }
  const packet = [...schemas.keys()].find((id) => /(?:^|\/)Packet\.json$/.test(id));
  if (packet === undefined)
    throw new RgtwError("It holds no schema for Packet.json.", { file: folder, remedy: REMEDY });

  let validate: ValidateFunction;
  try {
    const options = { strict: false, allErrors: true, validateFormats: false, inlineRefs: false };
    validate = new Ajv({ ...options, schemas: [...schemas.values()] }).compile({ $ref: packet });
  } catch (error) {
    throw new RgtwError(`The schema does not compile: ${(error as Error).message}.`, {
      file: folder,
      remedy: REMEDY,
    });
  }
  return (value) => {
    if (validate(value)) return [];
    // Each alternative that fails adds an error at the same place; one is enough.
    const messages = new Map(
      validate.errors?.toReversed().map(({ instancePath, message }) => [instancePath, message]),
    );
    return Array.from(messages, ([pointer, message]) => ({
      code: "official-schema" as const,
      message: `By the official schema, this ${message}.`,
      route: routeOf(value, pointer),
    })).reverse();
  };
}

function routeOf(packet: unknown, pointer: string): Route {
  let value = packet;
  return pointer
    .split("/")
    .slice(1)
    .map((escaped) => {
      const step = Array.isArray(value)
        ? Number(escaped)
        : escaped.replaceAll("~1", "/").replaceAll("~0", "~");
      value = (value as Record<string | number, unknown> | undefined)?.[step];
      return step;
    });
}
