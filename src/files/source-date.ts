import { RgtwError } from "../support/errors.js";

/** The moment that reproducible-build tools ask for in `SOURCE_DATE_EPOCH`, if they do. */
export function sourceDate(): Date | undefined {
  const value = process.env.SOURCE_DATE_EPOCH;
  if (!value) return undefined;
  if (/^\d{1,11}$/.test(value)) return new Date(Number(value) * 1000);
  const remedy = "Set it to whole seconds since 1970, or unset it.";
  throw new RgtwError("is not a time.", { field: "SOURCE_DATE_EPOCH", value, remedy });
}
