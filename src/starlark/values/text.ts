/** Operations on strings whose cost, in the engine, is other than it seems. */
import { didYouMean } from "../../base/suggest.ts";
import { spend } from "./thread.ts";

/**
 * The engine joins strings by pointing to their parts, and copies the parts when the whole is first
 * read. That would take memory long after it was announced, so a long string is read at once.
 */
export function flattened(text: string): string {
  if (text.length >= 64) /^/.test(text);
  return text;
}

/** Where `wanted` occurs first or last in `text`, or -1. */
export function search(text: string, wanted: string, occurrence: "first" | "last"): number {
  // At worst, most of `wanted` matches at every place in `text`.
  const stepsPerPlace = (8 + wanted.length) / 48;
  const places = Math.max(0, text.length - wanted.length);
  // A search for a short text is over soon enough to be paid afterwards, for as far as it went.
  const isShort = wanted.length <= 64;
  if (!isShort) spend(Math.ceil(places * stepsPerPlace));

  const index = occurrence === "first" ? text.indexOf(wanted) : text.lastIndexOf(wanted);
  const skipped = occurrence === "first" ? places - index : index;
  if (isShort) spend(Math.ceil((index < 0 ? places : places - skipped) * stepsPerPlace));
  return index;
}

/** A hint that names the candidate which `name` may be a typo of. */
export function suggestion(name: string, candidates: readonly string[]): string | undefined {
  spend(24 * candidates.length);
  return didYouMean(name, candidates);
}
