/** Orders version names as people number them: `v1.9`, `1.10.0-rc2`, `1.10.0-rc10`, `1.10.0`, and last `main`. */

const NUMBERED = /^\D*?(\d+(?:[.-]\d+)*)(.*)$/s;
const PRERELEASE =
  /^[-._]?(?:a|b|alpha|beta|rc|pre|preview|dev|snapshot|nightly|canary|next)(?![a-z])|^-/i;

/** Oldest first. */
export function compareVersionNames(a: string, b: string): number {
  const [, aNumber, aRest = ""] = NUMBERED.exec(a) ?? [];
  const [, bNumber, bRest = ""] = NUMBERED.exec(b) ?? [];
  return (
    Number(aNumber === undefined) - Number(bNumber === undefined) ||
    naturalOrder(aNumber ?? "", bNumber ?? "") ||
    Number(isPreview(b)) - Number(isPreview(a)) ||
    naturalOrder(aRest, bRest) ||
    naturalOrder(a, b)
  );
}

/** A release candidate, or a name without a number. */
export function isPreview(name: string): boolean {
  const rest = NUMBERED.exec(name)?.[2];
  return rest === undefined || PRERELEASE.test(rest);
}

/** Of versions in order, the newest that is no preview; the newest of all if there are only previews. */
export function newestRelease<Version extends { readonly name: string }>(
  versions: readonly Version[],
): Version | undefined {
  return versions.findLast(({ name }) => !isPreview(name)) ?? versions.at(-1);
}

function naturalOrder(a: string, b: string): number {
  const padded = (text: string): string =>
    text.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  const [left, right] = [padded(a), padded(b)];
  return left < right ? -1 : Number(left > right);
}
