interface Meaning {
  readonly severity: "error" | "warning";
  readonly effect: string;
  readonly fix: string;
}

const error = (effect: string, fix: string): Meaning => ({ severity: "error", effect, fix });
const warning = (effect: string, fix: string): Meaning => ({ severity: "warning", effect, fix });

const NO_LOAD = "Refuses to load the document.";
const BAD_TIME = "Stops loading, or reads another time than you meant.";

/** Every kind of finding, with what CesiumJS does and the usual fix. An error is certain; a warning is probable. */
export const CODES = {
  "empty-file": error(NO_LOAD, "Check the program that wrote the file."),
  "not-text": error(NO_LOAD, "Give the CZML text itself; unpack it first if it is compressed."),
  encoding: error("Reads the file as UTF-8, and so refuses to load it.", "Save it as UTF-8."),
  "utf-16": warning(
    "Loads it from a URL, where the browser heeds the byte-order mark, but most JSON readers refuse it.",
    "Save it as UTF-8.",
  ),
  "damaged-text": warning(
    "Shows a replacement mark in place of the character.",
    "Save the original as UTF-8.",
  ),
  "json-syntax": error(NO_LOAD, "Write the file with a JSON library, which quotes and escapes for you."),
  "json-comment": error(NO_LOAD, "Remove the comment."),
  "trailing-comma": error(NO_LOAD, "Remove the comma."),
  "non-finite": error(NO_LOAD, "Find the calculation that failed, or leave the sample out."),
  truncated: error(NO_LOAD, "Write or copy the file again, and check that the writer closes it."),
  "too-deep": error("May load it, but nothing after this place has been checked.", "Flatten the data."),
  "duplicate-key": warning(
    "Keeps the last value and drops the others.",
    "Keep one, or list intervals in an array.",
  ),

  "not-an-array": error(
    "Takes it for a single packet, and refuses it or loads no entity.",
    "Put the packets in an array: [{...}, {...}].",
  ),
  "no-document-packet": error(
    NO_LOAD,
    'Start with {"id": "document", "version": "1.0"}, or check a later part of a stream as a continuation.',
  ),
  version: error("Refuses any version but a string of the form 1.x.", 'Write "version": "1.0".'),
  "misplaced-key": warning("Ignores it.", "Move it to the right packet."),
  "incomplete-clock": warning(
    "Starts the clock in the year 0, or runs it from the year 0 to 9999.",
    'Give the clock an "interval", and a "currentTime" within it.',
  ),
  "clock-misses-data": warning(
    "Shows none of those entities at any time on the timeline.",
    'Set the clock\'s "interval" and "currentTime" to the times of the data.',
  ),
  "clock-stopped": warning("Never moves the time on.", 'Give a positive "multiplier", such as 60.'),

  "unknown-key": warning(
    "Ignores it.",
    'Correct or remove the key. Data of your own belongs in "properties".',
  ),
  "unknown-enum": error(
    "Ignores the value and uses its default.",
    "Use one of the listed words, in capitals.",
  ),
  "wrong-type": error(
    "Ignores or misreads the value, or stops with an exception.",
    "Write the value in the expected form.",
  ),
  "nonstandard-value": warning(
    "Reads it as it was meant, but other CZML readers may not.",
    "Write the value in the standard form.",
  ),
  "missing-value": error(
    "Stops loading, or leaves the property unset.",
    "Add the value, or remove the property.",
  ),
  "ambiguous-value": warning("Uses one of the values and drops the rest.", "Keep one."),
  "array-length": error(
    "Reads the numbers out of step, or gets NaN for the missing ones.",
    "Give every sample or point all of its numbers.",
  ),
  "not-a-number": error(
    "Computes with 0, NaN or joined text, so the value jumps or vanishes.",
    "Write a plain number, or leave the whole sample out.",
  ),
  "out-of-range": error(
    "Uses the value as it is, and draws it wrongly or stops rendering.",
    "Bring the value into range.",
  ),
  "official-schema": error(
    "May load it, but other CZML readers may not.",
    "Follow the official schema at this place.",
  ),

  "time-syntax": error(BAD_TIME, "Write a real date and time, as in 2026-01-01T00:00:00Z."),
  "interval-syntax": error(BAD_TIME, "Write two whole times with a slash between them."),
  "reversed-interval": error(
    "Treats the interval as empty, so it never applies. As an availability in a document with no clock, it stops the loading.",
    "Put the earlier time first.",
  ),
  "no-time-zone": warning("Reads it in each viewer's own time zone.", "Add Z for UTC."),
  "empty-availability": warning(
    "Shows the entity at all times.",
    "Leave the packet out if it is never available.",
  ),
  "instant-availability": warning(
    "Shows the entity at that instant only, which a running clock steps over.",
    "Give the availability a later stop.",
  ),
  "interval-gap": warning(
    "Falls back to the default between the intervals.",
    "Add intervals that fill the gaps, or narrow the availability.",
  ),
  "unused-interval": warning("Never uses the value.", "Correct the interval, or widen the availability."),

  "missing-epoch": error("Stops loading.", 'Add "epoch" beside the samples, in every packet that has them.'),
  "time-unit": warning("Reads seconds from the epoch.", 'Write seconds since "epoch".'),
  "sample-order": warning(
    "Sorts the samples, and keeps only the last one at a repeated time.",
    "Write each time once, in rising order.",
  ),
  "samples-do-not-cover": warning(
    "Has no value outside the samples, so the graphic vanishes or takes its default.",
    "Add samples, narrow the availability or interval, or set an extrapolation type.",
  ),
  "linear-interpolation": warning(
    "Joins the samples with straight lines.",
    'Give both "interpolationAlgorithm": "LAGRANGE" and an "interpolationDegree", such as 5.',
  ),
  "too-few-samples": warning(
    "Lowers the degree, to a straight line if there are two samples.",
    "Add samples, or lower the degree.",
  ),
  "leaves-orbit": warning(
    "Takes the entity far off its orbit between the samples.",
    "Sample the orbit evenly, and more often.",
  ),
  "conflicting-packets": warning(
    "Merges packets with one id, so one value displaces the other.",
    "Give each entity its own id.",
  ),
  "frame-change": warning(
    "Throws away the earlier samples.",
    'Repeat the same "referenceFrame" in every packet; the default is FIXED.',
  ),
  "mixed-samples": error(
    "Reads them with the stride of the first packet, taking coordinates for times, so the entity flies off or vanishes.",
    'Use "cartesianVelocity" in every packet of an id, or in none.',
  ),

  kilometres: warning("Reads metres, and puts it far too close to the Earth's centre.", "Multiply by 1,000."),
  "wrong-coordinates": warning(
    "Reads the numbers in the units of the key, and puts it in the wrong place.",
    "Use the key that matches the numbers.",
  ),
  "inside-earth": warning(
    "Puts it there, inside the globe.",
    'Give "cartesian" in metres from the Earth\'s centre, or a height in metres above the ellipsoid.',
  ),
  "zero-velocities": warning(
    "Brings the entity to a halt at each sample with HERMITE interpolation. The others use no velocities.",
    'Give the real velocities, or leave them out and use "cartesian" with LAGRANGE.',
  ),
  "past-the-pole": warning(
    "Carries on over the pole, to the far side of the Earth.",
    "Put longitude before latitude.",
  ),
  degrees: warning("Reads radians.", "Multiply by π/180."),
  "colour-range": error(
    "Clamps or wraps the component, giving another colour.",
    'Use 0 to 255 in "rgba", and 0 to 1 in "rgbaf".',
  ),
  "colour-scale": warning(
    "Divides by 255, giving nearly black or nearly invisible.",
    'Use 0 to 255, or rename the key to "rgbaf".',
  ),
  "not-unit-length": warning(
    "Normalises it, which hides a wrong component and fails on zero.",
    "Check the components, and scale them to length 1.",
  ),
  "ignored-frame": warning(
    "Does not convert between frames as this suggests.",
    'Give inertial positions as "cartesian" in an entity\'s "position".',
  ),
  "inertial-years": warning(
    "Takes the position for TEME outside those years, which in low orbit is tens of kilometres away.",
    'Give the positions in the "FIXED" frame.',
  ),
  "custom-array": warning(
    "Reads the array as intervals, and keeps only the last item.",
    'Wrap it, as in {"array": [...]}.',
  ),

  "reference-syntax": error(
    "Stops loading, or never finds the value.",
    'Write "id#property", or wrap text of your own in {"value": ...}.',
  ),
  "dangling-reference": error(
    "Gets no value, so the graphic is missing or rendering stops.",
    "Correct the reference, or add the packet it names.",
  ),
  "empty-reference": warning(
    "Gets no value, so the graphic is missing or takes its default.",
    "Set that property, or refer to another entity.",
  ),
  "reference-type": error(
    "Gets a value that it cannot use, and takes a default or stops rendering.",
    "Refer to a property of the same type.",
  ),
  "no-velocity": warning(
    "Finds no direction of travel, so the value is unset.",
    "Give the position samples, or give this value directly.",
  ),
  "reference-loop": error(
    "Recurses until the stack overflows.",
    "Give one property in the loop a value of its own.",
  ),
  "missing-parent": warning(
    "Makes an empty entity with that id.",
    "Correct the id, or add a packet for the parent.",
  ),
  "parent-loop": error("Recurses until the stack overflows.", 'Remove one "parent" from the loop.'),
  "parent-availability": warning(
    "Does not pass availability down, so the child shows without its parent.",
    "Give the child the availability that it should have.",
  ),

  "incomplete-graphic": warning(
    "Draws nothing for this graphic.",
    "Add what is missing, or remove the graphic.",
  ),
  "bad-font": warning(
    "Draws the label in the page's own font and size, because the browser rejects this one.",
    'Give a size with its unit and then a family, as in "14px sans-serif".',
  ),
  "not-drawn": warning("Draws nothing for it.", "Remove it."),
  "unbounded-path": warning(
    "Cannot tell where the path starts and ends, and does not draw it.",
    'Add "availability", or both "leadTime" and "trailTime".',
  ),
  "curved-line": warning(
    "Bends the line to follow the Earth's surface.",
    'Set "arcType": "NONE" for a straight line, or "GEODESIC" if the curve is meant.',
  ),
  "bad-geometry": warning("Draws nothing, or stops rendering.", "Correct the dimensions."),
} as const;

/** The stable name of a kind of finding. */
export type Code = keyof typeof CODES;
