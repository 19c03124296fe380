// What the reader and the writer of TLEs share.

/** Alpha-5 has no I or O. */
export const ALPHA_5: string = "0123456789ABCDEFGHJKLMNPQRSTUVWXYZ";

/** Over the first 68 columns: the digits, and one for each minus sign. */
export function checksum(line: string): number {
  let sum = 0;
  for (let column = 0; column < 68; column++) {
    const code = line.charCodeAt(column);
    sum += code >= 48 && code <= 57 ? code - 48 : Number(code === 45);
  }
  return sum % 10;
}
