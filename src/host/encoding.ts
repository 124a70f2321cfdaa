/**
 * Turns a file, however an editor saved it, into the text that a clean UTF-8 file with LF line ends
 * would hold.
 */
import { isUtf8 } from "node:buffer";

/** What bytes 0x80 to 0x9F mean in Windows-1252, which otherwise equals Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const BEYOND_LATIN_1 = /[\x80-\x9f]/g;
const UTF8_OR_BEYOND_LATIN_1 = new RegExp(`${UTF8_SEQUENCE.source}|${BEYOND_LATIN_1.source}`, "g");

/**
 * Bytes that Western text hardly has. In Shift-JIS a character's second byte is often ASCII, so a
 * short text has no long row of high bytes.
 */
const SIGNS_OF_OTHER_SCRIPTS = [
  // Western text has its accented letters apart.
  /[\x80-\xff]{3}/,
  // Bytes that mean nothing in Windows-1252, or only ƒ, ˆ and ˜. Katakana begin with 0x83.
  /[\x81\x83\x88\x8d\x8f\x90\x98\x9d]/,
  // Hiragana, which would be a low quotation mark before an accented letter or a sign.
  /\x82[\x9f-\xbf]|(?:\x82[\xc0-\xf1]){2}/,
  // Three kanji, which would be punctuation at every other place.
  /(?:[\x81-\x9f][\x40-\xfc]){3}/,
  // A kanji that ends in a backslash, which Starlark would take for a bad escape sequence.
  /[\x81-\x9f]\\[^nrt"'\\\r]/,
];

/**
 * Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and anything else as Latin-1.
 */
export function decodeText(bytes: Uint8Array): string {
  return decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))
    .replace(/^\uFEFF+/, "")
    .replace(/\r\r?\n|\r/g, "\n");
}

/**
 * The same text as `decodeText` gives, in Starlark's form: its UTF-8 bytes in a one-byte string.
 */
export function decodeSource(bytes: Buffer): string {
  // Most files have no byte-order mark, carriage return or zero byte, and need no decoding.
  const isClean = bytes[0] !== 0xef && !bytes.includes(0x0d) && !bytes.includes(0) && isUtf8(bytes);
  return (isClean ? bytes : Buffer.from(decodeText(bytes))).toString("latin1");
}

/**
 * The first line that seems to be in a code page such as GBK or Windows-1251, which we would
 * misread.
 */
export function lineInOtherCodePage(bytes: Buffer): number | undefined {
  if (isUtf8(bytes) || wideEncoding(bytes)) return undefined;
  // A row of high bytes that is UTF-8 only in part is so by chance.
  const withoutUtf8 = (row: string): string => (isUtf8(Buffer.from(row, "latin1")) ? "." : row);
  const lines = bytes
    .toString("latin1")
    .replace(/[\x80-\xff]+/g, withoutUtf8)
    .split("\n");
  const index = lines.findIndex((line) => SIGNS_OF_OTHER_SCRIPTS.some((sign) => sign.test(line)));
  return index < 0 ? undefined : index + 1;
}

function decode(bytes: Buffer): string {
  const wide = wideEncoding(bytes);
  if (wide?.width === 4) return decodeUtf32(bytes, wide.bigEndian);
  if (wide) return (wide.bigEndian ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
  if (isUtf8(bytes)) return bytes.toString();
  return decodeWestern(bytes.toString("latin1"));
}

/**
 * Takes one character for each byte. A file that was edited in two encodings keeps its UTF-8.
 * Windows-1252 can look like UTF-8 by chance, but not for most of its high bytes.
 */
function decodeWestern(text: string): string {
  const highBytes = text.match(/[\x80-\xff]/g)?.length ?? 0;
  const bytesInUtf8 = text.match(UTF8_SEQUENCE)?.join("").length ?? 0;
  const isMixed = bytesInUtf8 * 2 > highBytes;

  return text.replace(isMixed ? UTF8_OR_BEYOND_LATIN_1 : BEYOND_LATIN_1, (piece) => {
    if (piece.length > 1) return Buffer.from(piece, "latin1").toString();
    return WINDOWS_1252.charAt(piece.charCodeAt(0) - 0x80);
  });
}

/** Without a byte-order mark, the zero bytes of a first ASCII character give the encoding away. */
function wideEncoding(bytes: Buffer): { width: 2 | 4; bigEndian: boolean } | undefined {
  const isStart = (code: number): boolean => code === 0xfeff || (code > 0 && code < 0x80);
  if (bytes.length >= 4 && bytes.length % 4 === 0) {
    if (isStart(bytes.readUInt32LE())) return { width: 4, bigEndian: false };
    if (isStart(bytes.readUInt32BE())) return { width: 4, bigEndian: true };
  }
  if (bytes.length >= 2 && bytes.length % 2 === 0) {
    if (isStart(bytes.readUInt16LE())) return { width: 2, bigEndian: false };
    if (isStart(bytes.readUInt16BE())) return { width: 2, bigEndian: true };
  }
  return undefined;
}

function decodeUtf32(bytes: Buffer, bigEndian: boolean): string {
  let text = "";
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const code = bigEndian ? bytes.readUInt32BE(offset) : bytes.readUInt32LE(offset);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}
