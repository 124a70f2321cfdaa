/** Compares the constraints that an attribute puts on its value. */
import type { ProviderReference } from "../model/documentation.ts";
import { code, codeList, type Finding, finding, without } from "./change.ts";
import type { Argument } from "./signature.ts";

/** A phrase without its subject, such as "now needs `CcInfo`". */
export interface Difference {
  readonly phrase: string;
  readonly breaks: boolean;
}

type ProviderGroups = readonly (readonly ProviderReference[])[];

/** What is allowed: true for anything. */
type Choices = true | readonly string[];

const RESTRICTIONS = [
  ["singleFile", "takes a single file"],
  ["nonEmpty", "needs at least one item"],
  ["executable", "needs an executable"],
  ["nonconfigurable", "refuses `select()`"],
] as const;

export function compareConstraints(was: Argument, is: Argument): Finding[] {
  const before = was.attribute;
  const after = is.attribute;
  if (!before || !after || before.type === "unknown" || after.type === "unknown") return [];

  const what = `attribute ${code(after.name)}`;
  if (before.type !== after.type) {
    // A type that both sides name is sure, unless one of them is our own stand-in's.
    const uncertain = before.standIn !== undefined || after.standIn !== undefined;
    const phrase = `${what} changed type from ${code(before.type)} to ${code(after.type)}`;
    return [finding("changed", phrase, { breaks: true, uncertain })];
  }

  const findings: Finding[] = [];
  const add = (differences: readonly Difference[], uncertain: boolean): void => {
    for (const { phrase, breaks } of differences) {
      findings.push(finding("changed", `${what} ${phrase}`, { breaks, uncertain }));
    }
  };
  const doubted = was.limitsDoubted || is.limitsDoubted;
  add(compareValues(before.values, after.values), doubted);
  add(compareFileEndings(before.allowFiles, after.allowFiles), doubted);
  add(
    compareProviders(before.providers, after.providers),
    was.providersDoubted || is.providersDoubted,
  );
  for (const [flag, restriction] of RESTRICTIONS) {
    const applies = after[flag] === true;
    if (applies === (before[flag] === true)) continue;
    const phrase = `${applies ? "now" : "no longer"} ${restriction}`;
    add([{ phrase, breaks: applies }], doubted);
  }
  return findings;
}

/** Each group is an alternative: a target must have all the providers of one. */
export function compareProviders(
  before: ProviderGroups = [],
  after: ProviderGroups = [],
): Difference[] {
  const old = providerNames(before);
  const now = providerNames(after);
  const breaks = !old.every((group) => accepts(now, group));
  const loosens = !now.every((group) => accepts(old, group));
  if (!breaks && !loosens) return [];

  if (after.length === 0) return [{ phrase: `no longer needs ${groupsText(old)}`, breaks }];
  const formerly = before.length > 0 ? `, not ${groupsText(old)}` : "";
  return [{ phrase: `now needs ${groupsText(now)}${formerly}`, breaks }];
}

/** No group at all asks for nothing, like one empty group. */
function providerNames(groups: ProviderGroups): string[][] {
  if (groups.length === 0) return [[]];
  return groups.map((group) => group.map(({ name }) => name));
}

/** Whether a target with these providers satisfies one of the groups. */
function accepts(groups: readonly string[][], providers: readonly string[]): boolean {
  return groups.some((group) => without(group, providers).length === 0);
}

function groupsText(groups: readonly string[][]): string {
  return groups.map((group) => codeList(group, " and ") || "no provider").join(" or ");
}

/** An empty list allows any value. */
export function compareValues(
  before: readonly string[] = [],
  after: readonly string[] = [],
): Difference[] {
  const choices = (values: readonly string[]): Choices => (values.length > 0 ? values : true);
  return compareChoices(choices(before), choices(after), "any value", (a, b) => a === b);
}

/** An empty list allows no file. `.gz` covers `.tar.gz`. */
function compareFileEndings(before: Choices = [], after: Choices = []): Difference[] {
  return compareChoices(before, after, "any file", (ending, other) => ending.endsWith(other));
}

function compareChoices(
  before: Choices,
  after: Choices,
  anything: string,
  isCoveredBy: (choice: string, other: string) => boolean,
): Difference[] {
  if (after === true) {
    return before === true ? [] : [{ phrase: `now accepts ${anything}`, breaks: false }];
  }
  if (before === true) {
    const phrase =
      after.length > 0 ? `now accepts only ${codeList(after)}` : `no longer accepts ${anything}`;
    return [{ phrase, breaks: true }];
  }

  const uncovered = (choices: readonly string[], others: readonly string[]): string[] =>
    choices.filter((choice) => !others.some((other) => isCoveredBy(choice, other)));
  const lost = uncovered(before, after);
  const gained = uncovered(after, before);
  const differences: Difference[] = [];
  if (lost.length > 0) {
    differences.push({ phrase: `no longer accepts ${codeList(lost)}`, breaks: true });
  }
  if (gained.length > 0) {
    differences.push({ phrase: `now accepts ${codeList(gained)}`, breaks: false });
  }
  return differences;
}
