export type EphemerisFormat = "oem" | "oem-xml" | "stk";

/** Which kind of ephemeris a text is, if any, judged by how it opens. */
export function ephemerisFormatOf(text: string): EphemerisFormat | undefined {
  const opening = text.slice(0, 20_000).trimStart();
  if (opening.startsWith("<")) return /<(\w+:)?oem[\s>]/i.test(opening) ? "oem-xml" : undefined;
  if (/^[ \t]*CCSDS_OEM_VERS[ \t]*=/im.test(opening)) return "oem";
  return /^[ \t]*(stk\.v\.\d|BEGIN[ \t]+Ephemeris[ \t]*$)/im.test(opening) ? "stk" : undefined;
}
