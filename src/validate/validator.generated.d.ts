import type { ValidateFunction } from "ajv";
import type { Packet } from "./packet.js";

/** The `Packet` definition of czml.schema.json, compiled by the build. */
export const validate: ValidateFunction<Packet>;
