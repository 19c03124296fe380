import { lineAt, RgtwError } from "../support/errors.js";

export interface Decoded {
  readonly text: string;
  readonly encoding: string;
  /** Set if the encoding had to be guessed. */
  readonly warning?: string;
}

/**
 * Text from a file's bytes. Unicode is recognised. No file says which older code page it is in, so that is
 * `encoding`, or Windows-1252 with a warning.
 */
export function decodeText(bytes: Uint8Array, encoding?: string): Decoded {
  const wide = wideEncoding(bytes);
  if (wide) return { text: tidy(new TextDecoder(wide).decode(bytes)), encoding: wide };
  try {
    return { text: tidy(new TextDecoder("utf-8", { fatal: true }).decode(bytes)), encoding: "utf-8" };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  if (encoding === undefined) refuseMixed(bytes);
  const decoder = decoderFor(encoding ?? "windows-1252");
  // Without `stream`, some releases of Node 20 read Windows-1252 as Latin-1.
  const text = tidy(decoder.decode(bytes, { stream: true }));
  if (encoding !== undefined) return { text, encoding: decoder.encoding };
  const example = /[^\s,;"]{0,20}\P{ASCII}[^\s,;"]{0,20}/u.exec(text)?.[0];
  const warning = `It is not UTF-8, so it was read as Windows-1252. If "${example}" is wrong, save it as UTF-8 or give \`encoding\`, such as windows-1251 or euc-kr.`;
  return { text, encoding: decoder.encoding, warning };
}

/** Turns whatever the reader of a binary format throws into an error for the user. */
export function orDamaged<T>(unpack: () => T): T {
  try {
    return unpack();
  } catch (error) {
    if (error instanceof RgtwError) throw error;
    const reason = (error as Error).message.replace(/\.$/, "");
    throw new RgtwError(`It is damaged or cut short: ${reason}.`, { remedy: "Save or download it again." });
  }
}

/** UTF-8 with a stray byte or two would have all its other accents spoilt by a guess. */
function refuseMixed(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  const bad = text.match(/\uFFFD/g)?.length ?? 0;
  if (text.replace(/[\p{ASCII}\uFFFD]+/gu, "").length < bad) return;
  throw new RgtwError("The file is mostly UTF-8, but this line is not.", {
    line: lineAt(text, text.indexOf("\uFFFD")),
    remedy: "Retype its accented characters, or give `encoding`.",
  });
}

/** By its byte-order mark, or by the zero bytes that ASCII has in UTF-16. */
function wideEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0)) return "utf-16be";
  return undefined;
}

function decoderFor(encoding: string): TextDecoder {
  const aliases: Record<string, string> = {
    cp932: "shift_jis",
    cp936: "gbk",
    cp949: "euc-kr",
    cp950: "big5",
  };
  try {
    return new TextDecoder(aliases[encoding.toLowerCase()] ?? encoding);
  } catch {
    const remedy = "Use a name such as windows-1250, windows-1251, euc-kr, shift_jis or gbk.";
    throw new RgtwError("is not a known encoding.", { field: "encoding", value: encoding, remedy });
  }
}

/** Drops what old editors leave at the ends, and refuses what is not text at all. */
function tidy(text: string): string {
  let end = text.length;
  while (end > 0 && "\0\x1a".includes(text.charAt(end - 1))) end--;
  const trimmed = text.slice(0, end).replace(/^\uFEFF+/, "");
  if (!trimmed.slice(0, 4096).includes("\0")) return trimmed;
  if (trimmed.startsWith("\x1f"))
    throw new RgtwError("This is a compressed file, not text.", { remedy: "Unpack it with gunzip." });
  const isWorkbook = /^(PK|ÐÏ)/.test(trimmed);
  throw new RgtwError(
    isWorkbook ? "This is a workbook or a zip file, not text." : "This is not a text file.",
    {
      remedy: isWorkbook
        ? "Save the sheet as CSV, or unzip it. Sites may also be XLSX."
        : "Save it as UTF-8 text.",
    },
  );
}
