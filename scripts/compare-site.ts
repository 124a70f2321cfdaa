/**
 * Checks the facts on the reference site against Bazel's and rules_python's own:
 *
 *     npx tsx scripts/compare-site.ts FOLDER
 *
 * FOLDER holds data/builtin-2026.pb (Bazel's export of its API), data/build-language.pb (from
 * `bazel info build-language`) and expected/rules_python (what `starlark_doc_extract` gives for
 * each of that project's files). site-facts/deliberate.ts lists where the site departs from them.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { decodeBuiltins } from "../src/codecs/builtins/index.ts";
import { decodeModuleInfo } from "../src/codecs/protobuf/from-module-info.ts";
import { extract, formatProblem } from "../src/index.ts";
import { Comparison } from "./site-facts/comparison.ts";
import { DELIBERATE } from "./site-facts/deliberate.ts";
import { compareNativeRules } from "./site-facts/native-rules.ts";
import { compareSymbol, compareType } from "./site-facts/signatures.ts";

/** JavaInfo is not among them, as the export has no fields for it. */
const TYPES = [
  ...["attr", "ctx", "ctx.actions", "Args", "TemplateDict", "string", "dict", "depset"],
  ...["File", "root", "Label", "Target", "runfiles", "SymlinkEntry"],
  ...["DefaultInfo", "FilesToRunProvider", "java_common", "cc_common", "CcInfo"],
  ...["CompilationContext", "LinkingContext", "LinkerInput", "LibraryToLink"],
  ...["CcCompilationOutputs", "CcLinkingOutputs"],
];
const PYTHON_RULES = ["py_binary", "py_library", "py_test", "py_runtime"];

const folder = process.argv[2];
if (!folder) {
  console.error("Usage: npx tsx scripts/compare-site.ts FOLDER");
  process.exit(2);
}
const read = (path: string): Uint8Array => readFileSync(join(folder, path));
const pythonSymbols = (file: string) =>
  decodeModuleInfo(read(`expected/rules_python/python/${file}.binaryproto`), file).symbols;

const workspace = fileURLToPath(new URL("..", import.meta.url));
const { documentation, problems } = await extract({ workspace });
const site = documentation.modules.flatMap(({ symbols }) => symbols);
const comparison = new Comparison();

const exportedModules = decodeBuiltins(read("data/builtin-2026.pb"), "builtin-2026.pb");
const exported = exportedModules.flatMap(({ symbols }) => symbols);
for (const type of TYPES) compareType(comparison, type, site, exported);

const python = [
  ...pythonSymbols("packaging"),
  ...pythonSymbols("private/py_info").filter(({ name }) => name === "PyInfo"),
  ...PYTHON_RULES.flatMap((rule) =>
    pythonSymbols(`private/${rule}_rule`).filter(({ name }) => name === rule),
  ),
];
for (const symbol of python) compareSymbol(comparison, site, symbol);
compareNativeRules(comparison, PYTHON_RULES, site, read("data/build-language.pb"));

const faults = problems.map((problem) => formatProblem(problem));
const deliberate = new Map(DELIBERATE.flatMap(({ site }) => Object.entries(site)));
for (const { fact, site, data } of comparison.differences) {
  if (deliberate.get(fact) !== site) faults.push(`${fact}: the site has ${site}, the data ${data}`);
}
for (const listed of deliberate.keys()) {
  const differs = comparison.differences.some(({ fact }) => fact === listed);
  if (!differs) faults.push(`${listed}: is listed as deliberate, but does not differ`);
}

for (const fault of faults) console.error(fault);
console.log(
  `Compared ${comparison.count} facts: ${deliberate.size} differ on purpose, and ${faults.length} by mistake.`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
