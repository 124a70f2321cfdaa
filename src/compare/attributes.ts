/** Compares the constraints that an attribute puts on its value. */
import type { Attribute, ProviderReference } from "../model/documentation.ts";
import { code, codeList, type Finding, finding, without } from "./change.ts";

type ProviderGroups = readonly (readonly ProviderReference[])[];

const RESTRICTIONS = [
  ["singleFile", "takes a single file"],
  ["nonEmpty", "needs at least one item"],
  ["executable", "needs an executable"],
  ["nonconfigurable", "refuses `select()`"],
] as const;

/** With `uncertain`, a constraint may be missing from either side. A type that both sides name is still sure. */
export function compareConstraints(
  before: Attribute,
  after: Attribute,
  uncertain: boolean,
): Finding[] {
  if (before.type === "unknown" || after.type === "unknown") return [];
  const what = `attribute ${code(after.name)}`;
  if (before.type !== after.type) {
    return [
      finding("changed", `${what} changed type from ${code(before.type)} to ${code(after.type)}`, {
        breaks: true,
      }),
    ];
  }
  const findings: Finding[] = [];
  const add = (phrase: string, breaks: boolean): void => {
    findings.push(finding("changed", `${what} ${phrase}`, { breaks, uncertain }));
  };
  compareChoices(allowedValues(before), allowedValues(after), "any value", add);
  compareChoices(allowedFiles(before), allowedFiles(after), "any file", add, (ending, other) =>
    ending.endsWith(other),
  );
  const providers = compareProviders(before.providers, after.providers);
  if (providers) add(providers.phrase, providers.breaks);
  for (const [flag, phrase] of RESTRICTIONS) {
    if (!before[flag] !== !after[flag])
      add(`${after[flag] ? "now" : "no longer"} ${phrase}`, after[flag] === true);
  }
  return findings;
}

/** Says how the providers that a target must have changed, if they did. */
export function compareProviders(
  before: ProviderGroups = [],
  after: ProviderGroups = [],
): { phrase: string; breaks: boolean } | undefined {
  const [old, now] = [providerNames(before), providerNames(after)];
  const accepts = (groups: string[][], had: string[]): boolean =>
    groups.some((group) => !without(group, had).length);
  const breaks = !old.every((group) => accepts(now, group));
  if (!breaks && now.every((group) => accepts(old, group))) return undefined;
  const show = (groups: string[][]): string =>
    groups.map((group) => codeList(group, " and ") || "no provider").join(" or ");
  if (after.length === 0) return { phrase: `no longer needs ${show(old)}`, breaks };
  return { phrase: `now needs ${show(now)}${before.length ? `, not ${show(old)}` : ""}`, breaks };
}

function providerNames(groups: ProviderGroups): string[][] {
  return groups.length === 0 ? [[]] : groups.map((group) => group.map(({ name }) => name));
}

/** What is allowed: true for anything. */
type Choices = true | readonly string[];

function allowedValues({ values }: Attribute): Choices {
  return values?.length ? values : true;
}

function allowedFiles({ allowFiles }: Attribute): Choices {
  return allowFiles ?? [];
}

function compareChoices(
  before: Choices,
  after: Choices,
  anything: string,
  add: (phrase: string, breaks: boolean) => void,
  covers = (choice: string, other: string): boolean => choice === other,
): void {
  if (after === true) {
    if (before !== true) add(`now accepts ${anything}`, false);
  } else if (before === true) {
    add(
      after.length ? `now accepts only ${codeList(after)}` : `no longer accepts ${anything}`,
      true,
    );
  } else {
    const lost = before.filter((choice) => !after.some((other) => covers(choice, other)));
    const gained = after.filter((choice) => !before.some((other) => covers(choice, other)));
    if (lost.length) add(`no longer accepts ${codeList(lost)}`, true);
    if (gained.length) add(`now accepts ${codeList(gained)}`, false);
  }
}
