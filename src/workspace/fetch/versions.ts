/** The order of module versions: `RELEASE[-PRERELEASE][+BUILD]`, a loose form of semantic versions. */

export function isValidVersion(version: string): boolean {
  return /^[a-z0-9]+(\.[a-z0-9]+)*(-[a-z0-9.-]+)?(\+[a-z0-9.-]+)?$/i.test(version);
}

export function compareVersions(a: string, b: string): number {
  const [left, right] = [split(a), split(b)];
  return (
    compareIdentifiers(left.release, right.release) ||
    Number(left.prerelease.length === 0) - Number(right.prerelease.length === 0) ||
    compareIdentifiers(left.prerelease, right.prerelease)
  );
}

function split(version: string): { release: string[]; prerelease: string[] } {
  const [, release = "", prerelease] = /^([^-+]*)(?:-([^+]*))?/.exec(version) ?? [];
  return { release: release.split("."), prerelease: prerelease?.split(".") ?? [] };
}

/** Numbers go by value and before words; a list goes before any that it begins. */
function compareIdentifiers(a: readonly string[], b: readonly string[]): number {
  for (const [index, left] of a.entries()) {
    const right = b[index];
    if (right === undefined) return 1;
    const [leftIsNumber, rightIsNumber] = [/^\d+$/.test(left), /^\d+$/.test(right)];
    if (leftIsNumber !== rightIsNumber) return leftIsNumber ? -1 : 1;
    const [x, y] = leftIsNumber ? [BigInt(left), BigInt(right)] : [left, right];
    if (x !== y) return x < y ? -1 : 1;
  }
  return a.length - b.length;
}

/** Under `multiple_version_override`, each request rises to the next version that the root allows. */
export function nearestAllowed(allowed: readonly string[], asked: string): string {
  return (
    allowed.toSorted(compareVersions).find((version) => compareVersions(version, asked) >= 0) ??
    asked
  );
}
