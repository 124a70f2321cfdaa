/**
 * Pages say near their top which tool wrote them, so that a fresh clone's pages are known without
 * an inventory.
 */

const HEAD_LENGTH = 400;
const OUR_COMMENT = /^(?:\s|<!doctype html>)*<!-- Generated with bzldoc/i;
const OUR_META_TAG = /^<!doctype html>.*<meta name="generator" content="bzldoc/is;
const STARDOCS = /^\s*<!-- Generated with Stardoc/;

export function hasOurMark(contents: string | Uint8Array): boolean {
  const start = head(contents);
  return OUR_COMMENT.test(start) || OUR_META_TAG.test(start);
}

export function hasStardocMark(contents: string | Uint8Array): boolean {
  return STARDOCS.test(head(contents));
}

function head(contents: string | Uint8Array): string {
  const start = contents.slice(0, HEAD_LENGTH);
  return typeof start === "string" ? start : Buffer.from(start).toString();
}
