/**
 * Orders version names as people number them: `v1.9`, `1.10.0-rc2`, `1.10.0-rc10`, `1.10.0`, and
 * last `main`.
 *
 * A date such as `20181212-2` is no large number. Projects tend to tag dates until their first
 * numbered release, so dates come before numbers, unless the user names a date as the latest.
 */

const NUMBERED = /^\D*?(\d+(?:[.-]\d+)*)(.*)$/s;
/** With dots, as in `2024.11.15`, it is numbered like its neighbour `2024.9.1`. */
const DATE = /^(?:19|20)\d\d(-?)(?:0[1-9]|1[0-2])\1[0-3]\d/;
const PRERELEASE =
  /^[-._]?(?:a|b|alpha|beta|rc|pre|preview|dev|snapshot|nightly|canary|next)(?![a-z])|^-/i;

/** Oldest first. `latest` is the name that the user gave as the latest, if any. */
export function compareVersionNames(a: string, b: string, latest = ""): number {
  const [left, right] = [partsOf(a), partsOf(b)];
  const datesFirst = Number(right.isDate) - Number(left.isDate);
  return (
    Number(left.number === "") - Number(right.number === "") ||
    (partsOf(latest).isDate ? -datesFirst : datesFirst) ||
    naturalOrder(left.number, right.number) ||
    Number(isPreview(b)) - Number(isPreview(a)) ||
    naturalOrder(left.suffix, right.suffix) ||
    naturalOrder(a, b)
  );
}

/** A release candidate, or a name without a number. */
export function isPreview(name: string): boolean {
  const { number, suffix } = partsOf(name);
  return number === "" || PRERELEASE.test(suffix);
}

/** Of versions in order, the newest that is no preview, or else the newest of all. */
export function newestRelease<Version extends { readonly name: string }>(
  versions: readonly Version[],
): Version | undefined {
  return versions.findLast(({ name }) => !isPreview(name)) ?? versions.at(-1);
}

function partsOf(name: string): { number: string; suffix: string; isDate: boolean } {
  const [, number = "", suffix = ""] = NUMBERED.exec(name) ?? [];
  return { number, suffix, isDate: DATE.test(number) };
}

/** Compares rows of digits by their value, and all else by character. */
function naturalOrder(a: string, b: string): number {
  const padded = (text: string): string =>
    text.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  const [left, right] = [padded(a), padded(b)];
  return left < right ? -1 : Number(left > right);
}
