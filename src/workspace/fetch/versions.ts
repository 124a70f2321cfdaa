/** The order of module versions: `RELEASE[-PRERELEASE][+BUILD]`, a loose form of SemVer. */

const VERSION = /^[a-z0-9]+(\.[a-z0-9]+)*(-[a-z0-9.-]+)?(\+[a-z0-9.-]+)?$/i;
const RELEASE_AND_PRERELEASE = /^([^-+]*)(?:-([^+]*))?/;
const NUMBER = /^\d+$/;

export function isValidVersion(version: string): boolean {
  return VERSION.test(version);
}

/** Negative if `a` is the older. The build part has no say. */
export function compareVersions(a: string, b: string): number {
  const left = split(a);
  const right = split(b);

  const byRelease = compareLists(left.release, right.release);
  if (byRelease !== 0) return byRelease;

  // `1.0-rc1` comes before `1.0`.
  const leftIsFinal = left.prerelease.length === 0;
  const rightIsFinal = right.prerelease.length === 0;
  if (leftIsFinal !== rightIsFinal) return leftIsFinal ? 1 : -1;

  return compareLists(left.prerelease, right.prerelease);
}

/** Under `multiple_version_override`, a request rises to the next version that the root allows. */
export function nearestAllowed(allowed: readonly string[], asked: string): string {
  const ascending = allowed.toSorted(compareVersions);
  return ascending.find((version) => compareVersions(version, asked) >= 0) ?? asked;
}

function split(version: string): { release: string[]; prerelease: string[] } {
  const [, release = "", prerelease] = RELEASE_AND_PRERELEASE.exec(version) ?? [];
  return {
    release: release.split("."),
    prerelease: prerelease?.split(".") ?? [],
  };
}

/** A list goes before any longer one that begins with it. */
function compareLists(a: readonly string[], b: readonly string[]): number {
  for (const [index, left] of a.entries()) {
    const right = b[index];
    if (right === undefined) return 1;

    const order = compareIdentifiers(left, right);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** Numbers go by their value, and before words. */
function compareIdentifiers(a: string, b: string): number {
  const aIsNumber = NUMBER.test(a);
  const bIsNumber = NUMBER.test(b);
  if (aIsNumber !== bIsNumber) return aIsNumber ? -1 : 1;

  const left = aIsNumber ? BigInt(a) : a;
  const right = bIsNumber ? BigInt(b) : b;
  if (left === right) return 0;
  return left < right ? -1 : 1;
}
