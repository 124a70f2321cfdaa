/**
 * Bazel's strings are sequences of UTF-8 bytes. We hold them as JavaScript strings with one character for each
 * byte, which is exact and fast, and convert only at the edges.
 */

const BEYOND_ASCII = /[\u0080-\uffff]/;

/** Ordinary text as a Starlark string. */
export function toBytes(text: string): string {
  return BEYOND_ASCII.test(text) ? Buffer.from(text, "utf8").toString("latin1") : text;
}

/** A Starlark string as ordinary text. */
export function fromBytes(bytes: string): string {
  return BEYOND_ASCII.test(bytes) ? Buffer.from(bytes, "latin1").toString("utf8") : bytes;
}
