/**
 * The attributes that Bazel itself defines: those common to all rules, and those of each native
 * rule. `native-rules.json` has the rules of Bazel 7.7.1, and `native-rule-changes.ts` the rest.
 *
 * Tables stay text until they are asked for. An entry is `name type [mandatory] [fixed]
 * [= default]`, where `fixed` means nonconfigurable. The entry `-name` takes an attribute away.
 */
import { remembered } from "../base/memo.ts";
import { bazelHas, isAtLeast } from "./bazel-versions.ts";
import type { Attribute, AttributeType, RuleSymbol } from "./documentation.ts";
import { IMPLEMENTED_IN_STARLARK, RULE_CHANGES } from "./native-rule-changes.ts";
import RULES from "./native-rules.json" with { type: "json" };

const COMMON = `expect_failure string; transitive_configs label_list fixed;
  deprecation string fixed; tags string_list fixed; testonly bool fixed; features string_list;
  compatible_with label_list fixed; restricted_to label_list fixed;
  package_metadata label_list fixed; aspect_hints label_list; toolchains label_list;
  exec_properties string_dict; exec_compatible_with label_list fixed;
  exec_group_compatible_with label_list_dict fixed; target_compatible_with label_list`;
const NEWER_COMMON = ["aspect_hints", "exec_group_compatible_with"];
const OTHER_COMMON = ["name", "visibility", "licenses", "distribs", "applicable_licenses"];
const BINARY = "args string_list; output_licenses string_list";
const TEST = `size string fixed = "medium"; timeout string fixed; flaky bool fixed;
  shard_count int = -1; local bool fixed; args string_list`;

/**
 * What every Starlark rule has besides `name` and `visibility`, and `inherit_attrs = "common"`
 * gives.
 */
export function commonAttributes(bazelVersion: string): Attribute[] {
  const hasNewer = bazelHas(bazelVersion, "bazel9CommonAttributes");
  return parseOnce(COMMON).filter(({ name }) => hasNewer || !NEWER_COMMON.includes(name));
}

/** What `executable = True` adds to a Starlark rule. */
export function binaryAttributes(): readonly Attribute[] {
  return parseOnce(BINARY);
}

/** What `test = True` adds to a Starlark rule. */
export function testAttributes(): readonly Attribute[] {
  return parseOnce(TEST);
}

/** The common attributes, and those that come with being a test or an executable. */
export function starlarkRuleAttributes(
  kind: Pick<RuleSymbol, "test" | "executable">,
  bazelVersion: string,
): Attribute[] {
  const common = commonAttributes(bazelVersion);
  if (kind.test) return [...common, ...testAttributes()];
  if (kind.executable) return [...common, ...binaryAttributes()];
  return common;
}

let commonNames: ReadonlySet<string> | undefined;

/** Whether rules of every kind take this attribute, in any version of Bazel. */
export function isCommonAttribute(name: string): boolean {
  commonNames ??= new Set([...OTHER_COMMON, ...parse(COMMON).map(({ name }) => name)]);
  return commonNames.has(name);
}

/**
 * Whether Bazel gives this attribute to some Starlark rules: to all, to tests or to executables.
 */
export function isAddedByBazel(name: string): boolean {
  return (
    isCommonAttribute(name) ||
    [...testAttributes(), ...binaryAttributes()].some((added) => added.name === name)
  );
}

export function nativeRuleNames(): string[] {
  return Object.keys(RULES);
}

/**
 * The schema of `native.<name>`: `name`, the rule's own attributes, then the common ones without
 * `visibility`.
 */
export function nativeRule(name: string, bazelVersion: string): RuleSymbol | undefined {
  if (!Object.hasOwn(RULES, name)) return undefined;
  const byName = entriesOfRule(name as keyof typeof RULES, bazelVersion);
  const own = parse([...byName.values()].join("; "));
  own.sort((a, b) => (a.name < b.name ? -1 : 1));

  const notCommon = new Set(["expect_failure", ...byName.keys()]);
  // A rule that runs no action has no groups of actions either.
  if (notCommon.has("exec_compatible_with") || notCommon.has("exec_properties")) {
    notCommon.add("exec_group_compatible_with");
  }
  const common = [...commonAttributes(bazelVersion), ...parse("licenses string_list fixed")];
  return {
    kind: "rule",
    name,
    origin: { name, file: "<native>" },
    attributes: [
      { name: "name", type: "name", mandatory: true, implicit: true },
      ...own,
      ...common.filter(({ name }) => !notCommon.has(name)),
    ],
    ...(/_(test|binary)$/.test(name) && { executable: true }),
    ...(name.endsWith("_test") && { test: true }),
  };
}

/** For each attribute that the tables mention, the last entry that holds for this version. */
function entriesOfRule(rule: keyof typeof RULES, bazelVersion: string): Map<string, string> {
  const isListedIn = (names: string): boolean => names.split(/\s+/).includes(rule);

  let found = entries(RULES[rule]);
  if (isListedIn(IMPLEMENTED_IN_STARLARK)) found = found.filter((entry) => !isRemoval(entry));
  for (const { since, rules } of RULE_CHANGES) {
    if (!isAtLeast(bazelVersion, since)) break;
    for (const [names, table] of Object.entries(rules)) {
      if (isListedIn(names)) found.push(...entries(table));
    }
  }
  return new Map(found.map((entry) => [/\w+/.exec(entry)?.[0] ?? "", entry]));
}

function entries(table: string): string[] {
  return table.split(/;\s+/).filter(Boolean);
}

function isRemoval(entry: string): boolean {
  return entry.startsWith("-");
}

const parsedTables = new Map<string, readonly Attribute[]>();

/** For the tables that every rule has. */
function parseOnce(table: string): readonly Attribute[] {
  return remembered(parsedTables, table, () => parse(table));
}

function parse(table: string): Attribute[] {
  return entries(table)
    .filter((entry) => !isRemoval(entry))
    .map(parseEntry);
}

function parseEntry(entry: string): Attribute {
  const [head = "", givenDefault] = entry.split(" = ");
  const [name = "", type = "unknown", ...flags] = head.split(" ");
  const isMandatory = flags.includes("mandatory");
  return {
    name,
    type: type as AttributeType,
    native: true,
    ...(isMandatory ? { mandatory: true } : { default: givenDefault ?? emptyValue(type) }),
    ...(flags.includes("fixed") && { nonconfigurable: true }),
  };
}

function emptyValue(type: string): string {
  if (type.endsWith("_dict")) return "{}";
  if (type.endsWith("_list")) return "[]";
  return { bool: "False", int: "0", string: '""' }[type] ?? "None";
}
