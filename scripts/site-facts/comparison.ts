/** Counts facts, and collects those on which the site and its data disagree. */

export interface Difference {
  /** Such as `ctx.runfiles(files), default`. */
  readonly fact: string;
  readonly site: string;
  readonly data: string;
}

interface Member {
  readonly name: string;
  readonly doc?: { readonly removed?: unknown };
}

export class Comparison {
  readonly differences: Difference[] = [];
  count = 0;

  expect(fact: string, site: unknown, data: unknown): void {
    this.record(fact, site, data, shown(site) === shown(data));
  }

  expectType(subject: string, site: string | undefined, data: string | undefined): void {
    this.record(`${subject}, type`, site, data, isSameType(site, data));
  }

  /**
   * Checks that both sides have the same members, and gives those in pairs. A member that the site
   * marks as removed must be absent from the data.
   */
  pair<Ours extends Member, Theirs extends Member>(
    factFor: (name: string) => string,
    site: readonly Ours[],
    data: readonly Theirs[],
  ): [Ours, Theirs][] {
    const pairs: [Ours, Theirs][] = [];
    for (const name of new Set([...names(site), ...names(data)])) {
      const ours = named(site, name);
      const theirs = named(data, name);
      const isCurrent = ours !== undefined && !ours.doc?.removed;
      this.expect(factFor(name), isCurrent ? "present" : "absent", theirs ? "present" : "absent");
      if (isCurrent && theirs) pairs.push([ours, theirs]);
    }
    return pairs;
  }

  private record(fact: string, site: unknown, data: unknown, agree: boolean): void {
    this.count++;
    if (!agree) this.differences.push({ fact, site: shown(site), data: shown(data) });
  }
}

export function named<T extends Member>(items: readonly T[], name: string): T | undefined {
  return items.find((item) => item.name === name);
}

export function names(items: readonly Member[]): string[] {
  return items.map(({ name }) => name);
}

function shown(value: unknown): string {
  return typeof value === "string" ? value : (JSON.stringify(value) ?? "nothing");
}

/** The site's names for types that the export calls by their Java classes or leaves vague. */
const BETTER_TYPE_NAMES = new Map([
  ["actions", ["ctx.actions"]],
  ["Info", ["CcToolchainInfo", "JavaToolchainInfo"]],
  ["StarlarkValue", ["Actions | None"]],
  ["struct", ["JavaInfo", "JavaPluginInfo", "LinkingContext"]],
  ["structure", ["struct"]],
]);

/** The site may say more than the data (`sequence[File]` for `sequence`), but nothing else. */
function isSameType(ours: string | undefined, theirs: string | undefined): boolean {
  if (theirs === undefined || ours === theirs) return true;
  if (ours === undefined) return false;
  if (BETTER_TYPE_NAMES.get(theirs)?.includes(ours)) return true;

  const ourChoices = alternatives(ours);
  const theirChoices = alternatives(theirs);
  return (
    ourChoices.every((our) => theirChoices.some((their) => isSameChoice(our, their))) &&
    theirChoices.every((their) => ourChoices.some((our) => isSameChoice(our, their)))
  );
}

function isSameChoice(ours: string, theirs: string): boolean {
  const our = unwrap(ours);
  const their = unwrap(theirs);
  return our.container === their.container && isSameType(our.items, their.items);
}

function alternatives(type: string): string[] {
  return type.split(/ \| (?![^[]*\])/).filter((name) => name !== "unbound");
}

function unwrap(type: string): { container: string; items?: string } {
  const [, container = type, items] = /^(\w+)\[(.*)\]$/.exec(type) ?? [];
  return { container, items };
}
