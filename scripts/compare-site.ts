/**
 * Checks the facts on the reference site against Bazel's and rules_python's own:
 *
 *     npx tsx scripts/compare-site.ts FOLDER
 *
 * FOLDER holds data/builtin.pb (Bazel's export of its API), data/build-language.pb (`bazel info build-language`) and
 * expected/rules_python (what `starlark_doc_extract` gives for each of that project's files).
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { decodeBuiltins } from "../src/codecs/builtins/index.ts";
import { decodeMessage } from "../src/codecs/protobuf/decode.ts";
import { bool, int, message, repeated, string } from "../src/codecs/protobuf/fields.ts";
import { decodeModuleInfo } from "../src/codecs/protobuf/from-module-info.ts";
import {
  type Attribute,
  type DocSymbol,
  extract,
  type Field,
  type FunctionSymbol,
  formatProblem,
  type Parameter,
} from "../src/index.ts";
import { isCommonAttribute, testAttributes } from "../src/model/native-rules.ts";

const TYPES = [
  "attr",
  "ctx",
  "ctx.actions",
  "Args",
  "TemplateDict",
  "cc_common",
  "java_common",
  "string",
  "dict",
];
const REMOVED = [
  ...["action", "empty_action", "file_action", "new_file", "template_action"].map(
    (name) => `ctx.${name}`,
  ),
  "java_common.create_provider",
];
const PYTHON_RULES = ["py_binary", "py_library", "py_test", "py_runtime"];

/** The site's names for types that the export calls by their Java classes or leaves vague. */
const BETTER_TYPE_NAMES = new Map([
  ["actions", ["ctx.actions"]],
  ["Info", ["CcToolchainInfo", "JavaToolchainInfo"]],
  ["StarlarkValue", ["Actions | None"]],
  ["struct", ["JavaInfo", "JavaPluginInfo"]],
  ["structure", ["struct"]],
]);

/** The site follows rules_python where Bazel 7's built-in rules have another default, and its text says so. */
const SUPERSEDED_DEFAULTS = ["bootstrap_template", "python_version", "srcs_version"];

/** By `Attribute.Discriminator` of Bazel's build.proto. Licences are lists of strings, and a tristate is an int. */
const NATIVE_TYPES = new Map([
  [2, "string"],
  [3, "label"],
  [5, "string_list"],
  [6, "label_list"],
  [10, "string_dict"],
  [15, "int"],
]);
const NativeAttribute = {
  name: string(1),
  type: int(2),
  mandatory: bool(3),
  default: message(9, { int: int(1), string: string(2) }),
};
const BuildLanguage = {
  rule: repeated(message(1, { name: string(1), attribute: repeated(message(2, NativeAttribute)) })),
};

const folder = process.argv[2];
if (!folder) {
  console.error("Usage: npx tsx scripts/compare-site.ts FOLDER");
  process.exit(2);
}
const read = (path: string): Uint8Array => readFileSync(join(folder, path));

const { documentation, problems } = await extract({
  workspace: fileURLToPath(new URL("..", import.meta.url)),
});
const site = documentation.modules.flatMap(({ symbols }) => symbols);
const differences = problems.map((problem) => formatProblem(problem));
let facts = 0;

function expect(
  what: string,
  ours: unknown,
  theirs: unknown,
  agree = JSON.stringify(ours) === JSON.stringify(theirs),
) {
  facts++;
  if (!agree)
    differences.push(
      `${what}: the site has ${JSON.stringify(ours)}, the data ${JSON.stringify(theirs)}`,
    );
}

function named<T extends { readonly name: string }>(
  items: readonly T[],
  name: string,
): T | undefined {
  return items.find((item) => item.name === name);
}

function names(items: readonly { readonly name: string }[]): string[] {
  return items.map(({ name }) => name);
}

/** The site may say more than the data (`sequence[File]` for `sequence`), but nothing else. */
function isSameType(ours: string | undefined, theirs: string | undefined): boolean {
  if (
    theirs === undefined ||
    ours === theirs ||
    BETTER_TYPE_NAMES.get(theirs)?.includes(ours ?? "")
  )
    return true;
  const [our, their] = [alternatives(ours ?? ""), alternatives(theirs)];
  const matches = (mine: string, other: string): boolean => {
    const [[outer, inner], [otherOuter, otherInner]] = [unwrap(mine), unwrap(other)];
    return outer === otherOuter && isSameType(inner, otherInner);
  };
  return (
    our.every((mine) => their.some((other) => matches(mine, other))) &&
    their.every((other) => our.some((mine) => matches(mine, other)))
  );
}

function alternatives(type: string): string[] {
  return type.split(/ \| (?![^[]*\])/).filter((name) => name !== "unbound");
}

function unwrap(type: string): [string, string | undefined] {
  const [, outer = type, inner] = /^(\w+)\[(.*)\]$/.exec(type) ?? [];
  return [outer, inner];
}

function expectType(what: string, ours: string | undefined, theirs: string | undefined): void {
  expect(`${what}, type`, ours, theirs, isSameType(ours, theirs));
}

function compareParameters(
  owner: string,
  ours: readonly Parameter[],
  theirs: readonly Parameter[],
): void {
  const describe = ({ name, kind, default: value }: Parameter): string =>
    kind === "varargs" || kind === "kwargs"
      ? kind
      : `${name} = ${value?.replaceAll("'", '"') || "(required)"}`;
  expect(`${owner}, parameters`, names(ours), names(theirs));
  for (const their of theirs) {
    const our = named(ours, their.name);
    expect(`${owner}(${their.name}), default`, our && describe(our), describe(their));
    expectType(`${owner}(${their.name})`, our?.type, their.type);
  }
}

function attributesOf(symbol: DocSymbol | undefined): readonly Attribute[] {
  return symbol?.kind === "rule" ? symbol.attributes : [];
}

function fieldsOf(symbols: readonly DocSymbol[], type: string): readonly Field[] {
  return symbols.flatMap((symbol) =>
    symbol.name === type && "fields" in symbol ? symbol.fields : [],
  );
}

function methodsOf(symbols: readonly DocSymbol[], type: string): FunctionSymbol[] {
  return symbols
    .filter((symbol) => symbol.kind === "function")
    .filter(
      ({ name, doc }) =>
        name.slice(0, name.lastIndexOf(".")) === type && !doc?.hidden && !doc?.removed,
    )
    .map((method) => ({ ...method, name: method.name.slice(type.length + 1) }));
}

function compareType(type: string, builtins: readonly DocSymbol[]): void {
  const theirType = type.replace("ctx.", "");
  const [ourFields, theirFields] = [fieldsOf(site, type), fieldsOf(builtins, theirType)];
  expect(`${type}, fields`, names(ourFields).sort(), names(theirFields).sort());
  for (const { name, type: theirs } of theirFields)
    expectType(`${type}.${name}`, named(ourFields, name)?.type, theirs);

  const [ourMethods, theirMethods] = [methodsOf(site, type), methodsOf(builtins, theirType)];
  expect(`${type}, methods`, names(ourMethods).sort(), names(theirMethods).sort());
  for (const their of theirMethods) {
    const our = named(ourMethods, their.name);
    compareParameters(`${type}.${their.name}`, our?.parameters ?? [], their.parameters);
    expectType(`${type}.${their.name}, result`, our?.returns?.type ?? "None", their.returns?.type);
  }
}

function compareRulesPython(their: DocSymbol): void {
  const our = named(site, their.name);
  expect(`${their.name}, kind`, our?.kind, their.kind);
  if (their.kind === "provider")
    expect(`${their.name}, fields`, names(fieldsOf(site, their.name)), names(their.fields));
  if (their.kind === "function" && our?.kind === "function") {
    compareParameters(their.name, our.parameters, their.parameters);
  }
  if (their.kind !== "rule" || our?.kind !== "rule") return;
  const traits = (rule: typeof their) => [
    !!rule.test,
    !!rule.executable,
    names(rule.provides ?? []),
  ];
  expect(`${their.name}, traits`, traits(our), traits(their));
  // The site orders attributes by importance.
  expect(`${their.name}, attributes`, names(our.attributes).sort(), names(their.attributes).sort());
  for (const attribute of their.attributes) {
    const mine = named(our.attributes, attribute.name);
    expect(`${their.name}.${attribute.name}`, mine && schema(mine), schema(attribute));
  }
}

function schema({ type, mandatory, default: value, providers = [] }: Attribute) {
  // rules_python accepts two providers called PyInfo: its own and Bazel's.
  return [type, !!mandatory, value, [...new Set(providers.map((group) => names(group).join()))]];
}

function compareNativeRules(): void {
  const source = { file: "build-language.pb", expected: "Bazel's build language", hint: "" };
  const { rule: rules = [] } = decodeMessage(BuildLanguage, read("data/build-language.pb"), source);
  const addedByBazel = ["output_licenses", ...names(testAttributes())];
  for (const rule of PYTHON_RULES) {
    const theirs = rules.find(({ name }) => name === rule)?.attribute ?? [];
    expect(`native.${rule}, is in the data`, true, theirs.length > 0);
    for (const { name = "", type = 0, mandatory, default: value } of theirs) {
      if (
        !/^(?!generator_)[a-z]/.test(name) ||
        isCommonAttribute(name) ||
        addedByBazel.includes(name)
      )
        continue;
      const our = named(attributesOf(named(site, rule)), name);
      expect(
        `native.${rule}.${name}`,
        [our?.type, !!our?.mandatory],
        [NATIVE_TYPES.get(type), !!mandatory],
      );
      if (value && !SUPERSEDED_DEFAULTS.includes(name)) {
        expect(
          `native.${rule}.${name}, default`,
          our?.default,
          JSON.stringify(value.string ?? value.int ?? 0),
        );
      }
    }
  }
}

const builtins = decodeBuiltins(read("data/builtin.pb"), "builtin.pb").flatMap(
  ({ symbols }) => symbols,
);
for (const type of TYPES) compareType(type, builtins);
for (const name of REMOVED)
  expect(`${name}, removed`, !!named(site, name)?.doc?.removed, !named(builtins, name));

for (const file of ["packaging", ...PYTHON_RULES.map((rule) => `private/${rule}_rule`)]) {
  const { symbols } = decodeModuleInfo(
    read(`expected/rules_python/python/${file}.binaryproto`),
    file,
  );
  for (const symbol of symbols)
    if (file === "packaging" || symbol.kind === "rule") compareRulesPython(symbol);
}
compareNativeRules();

for (const difference of differences) console.error(difference);
console.log(`Compared ${facts} facts: ${differences.length} differ.`);
process.exitCode = differences.length > 0 ? 1 : 0;
