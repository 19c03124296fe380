import { quote } from "../../support/errors.js";
import type { Piece, Validation } from "../validation.js";

// CSS's `font` needs a size and then a family, unless it is one of a few words.
const SIZE = String.raw`[\d.]+(?:[a-z]+|%)|(?:x+-)?(?:small|large)r?|smaller|medium|[a-z]+\(.*\)`;
const FONT = new RegExp(String.raw`(?:^|\s)(?:${SIZE})(?:\s*/\s*[^\s"']+)?(?:\s+[^\s/]|["'])`, "i");
const FONT_WORD = /^(?:caption|icon|menu|message-box|small-caption|status-bar|inherit|initial|unset)$/i;
const EMPTY_URI = /^\s*(?:data:[^,]*,\s*)?$/;

/** Finds fonts and addresses with which a browser can do nothing. */
export function checkText(validation: Validation, { keyPath, value, form, interval }: Piece): void {
  if (typeof value !== "string" || form === "reference" || keyPath.isCustom) return;
  const further = form ? [form] : [];
  if (keyPath.termName === "Font" && !FONT.test(value) && !FONT_WORD.test(value.trim())) {
    const message = `The font ${quote(value)} lacks a size with a unit, or a family after it.`;
    validation.report({ code: "bad-font", message }, ...further);
  }
  // For a while, an empty address may be a way to show nothing.
  if (keyPath.termName === "Uri" && !interval && value.length < 200 && EMPTY_URI.test(value)) {
    validation.report(
      {
        code: "incomplete-graphic",
        message: `"${keyPath.key}" is empty.`,
        ...(keyPath.parent?.termName === "ImageMaterial" && { effect: "Draws a plain colour in its place." }),
        fix: "Give a URL or a whole data URI.",
      },
      ...further,
    );
  }
}
