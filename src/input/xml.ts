// XML text to elements, for every reader of XML. The caller passes the parser in, since it is large and loaded late.
import type * as FastXml from "fast-xml-parser";
import { lineAt, RgtwError } from "../support/errors.js";

export type XmlLibrary = Pick<typeof FastXml, "XMLParser" | "XMLValidator">;
export type XmlElement = Readonly<Record<string | symbol, unknown>>;

export interface XmlDocument {
  readonly root: XmlElement;
  /** The text with Unix line endings, in which the parser counts its offsets. */
  readonly source: string;
  /** Where an element starts in `source`, if it was parsed with `captureMetaData`. */
  offsetOf(element: XmlElement): number;
}

/** Namespace prefixes are dropped, and values stay text. */
export function parseXml(
  text: string,
  { XMLParser, XMLValidator }: XmlLibrary,
  remedy: string,
  options: FastXml.X2jOptions = {},
): XmlDocument {
  const source = text.replace(/\r\n?/g, "\n");
  // Blank lines before the declaration are harmless, but the validator refuses them.
  const document = source.trimStart();
  const verdict = XMLValidator.validate(document);
  if (verdict !== true) {
    const blankLines = lineAt(source, source.length - document.length) - 1;
    throw new RgtwError(`This is not valid XML: ${verdict.err.msg}`, {
      line: blankLines + verdict.err.line,
      remedy,
    });
  }
  const metaData = XMLParser.getMetaDataSymbol() as symbol;
  const offsetOf = (element: XmlElement): number =>
    (element[metaData] as FastXml.XMLMetaData | undefined)?.startIndex ?? 0;
  try {
    const parser = new XMLParser({
      removeNSPrefix: true,
      parseTagValue: false,
      htmlEntities: true,
      ...options,
    });
    return { root: parser.parse(source), source, offsetOf };
  } catch (error) {
    throw new RgtwError(`This XML cannot be read: ${(error as Error).message}.`, { remedy });
  }
}
