/** The names that a .bzl or .scl file starts with, in each version of Bazel. */
import { type BazelFeature, bazelHas, NEWEST_BAZEL_VERSION } from "../../model/bazel-versions.ts";
import {
  asSequence,
  asString,
  builtin,
  byName,
  Dict,
  doubtsIn,
  JSON_MODULE,
  settle,
  Tuple,
  UNIVERSE,
  type Value,
} from "../../starlark/index.ts";
import { callSite } from "../bzl-module.ts";
import { docText } from "../values/declaration.ts";
import { DEPSET } from "../values/depset.ts";
import { SELECT } from "../values/select.ts";
import { NativeProvider, Provider, RawConstructor, STRUCT } from "../values/struct.ts";
import { apiFunction, apiModule, unknownBuiltin } from "./arguments.ts";
import { attrModule } from "./attr.ts";
import { CONFIG, CONFIG_COMMON, CONFIGURATION_FUNCTIONS, toLabel } from "./configuration.ts";
import { languageModules } from "./language-modules.ts";
import { NativeModule } from "./native.ts";
import { PROTO_FUNCTIONS } from "./proto.ts";
import { REPOSITORY_FUNCTIONS } from "./repositories.ts";
import { RULE_FUNCTIONS } from "./rules.ts";

const NEEDS_FEATURE = new Map<string, BazelFeature>([
  ["set", "sets"],
  ["macro", "symbolicMacros"],
  ["materializer_rule", "bazel9Api"],
  ["MaterializedDepsInfo", "bazel9Api"],
  ["cast", "typeSyntax"],
  ["isinstance", "typeSyntax"],
]);

const PROVIDER = apiFunction("provider(doc=None, *, fields=None, init=None)", (arg) => {
  const provider = new Provider(arg("doc"), providerFields(arg("fields")), arg("init"));
  return provider.init === null ? provider : new Tuple([provider, new RawConstructor(provider)]);
});

function providerFields(fields: Value): Map<string, string | undefined> | undefined {
  const known = settle(fields) ?? null;
  if (known === null) return undefined;

  const entries: [name: Value, doc: Value][] =
    known instanceof Dict
      ? known.entries()
      : asSequence(known, "fields").map((name) => [name, null]);
  const docs = new Map<string, string | undefined>();
  for (const [key, doc] of entries) {
    const name = settle(key);
    if (name !== undefined) docs.set(asString(name, "a field's name"), docText(doc));
  }
  return docs;
}

const VISIBILITY = apiFunction("visibility(value, /)", (arg) => {
  const value = arg("value");
  const packages = typeof value === "string" ? [value] : asSequence(value, "value");
  const isKnown = doubtsIn(value).length === 0;
  const { loading } = callSite();
  loading.isPrivate = isKnown && packages.every((name) => name === "private");
  loading.isRestricted = isKnown && !packages.includes("public");
  return null;
});

export interface Environment {
  readonly predeclared: ReadonlyMap<string, Value>;
  readonly types: boolean;
  /** A hint for a name that is not defined, or true if it may be a built-in newer than we know. */
  readonly onUndefined: (name: string) => string | true | undefined;
  readonly lookUp: (name: string) => Value;
}

const environments = new Map<string, Environment>();

/** A stand-in is a .bzl file of bzldoc's own, which takes the place of one that cannot be seen. */
export type Language = "bzl" | "scl" | "stand-in";

export function environmentFor(bazelVersion: string, language: Language): Environment {
  const key = `${language} ${bazelVersion}`;
  const environment = environments.get(key) ?? makeEnvironment(bazelVersion, language);
  environments.set(key, environment);
  return environment;
}

function makeEnvironment(bazelVersion: string, language: Language): Environment {
  // One stand-in serves all versions of Bazel, so it may name what this version lacks.
  if (language === "stand-in") {
    return { ...environmentFor(bazelVersion, "bzl"), onUndefined: () => true };
  }

  const predeclared = new Map([...UNIVERSE, ...byName([VISIBILITY], { struct: STRUCT })]);
  if (language === "bzl") {
    for (const [name, value] of bzlNames(bazelVersion)) predeclared.set(name, value);
  }
  const tooNew = new Set<string>();
  for (const [name, feature] of NEEDS_FEATURE) {
    if (bazelHas(bazelVersion, feature) || !predeclared.has(name)) continue;
    predeclared.delete(name);
    tooNew.add(name);
  }

  return {
    predeclared,
    types: language === "bzl" && bazelHas(bazelVersion, "typeSyntax"),
    onUndefined: (name) => {
      if (language === "bzl" && bazelHas(bazelVersion, "newerThanKnown")) return true;
      if (!tooNew.has(name)) return undefined;
      const remedy = `Pass --bazel-version ${NEWEST_BAZEL_VERSION}.`;
      return `Bazel ${bazelVersion} does not have it yet. ${remedy}`;
    },
    lookUp: (name) => (name === "None" ? null : (predeclared.get(name) ?? unknownBuiltin(name))),
  };
}

function bzlNames(bazelVersion: string): Map<string, Value> {
  const modules = languageModules();
  const label = builtin("Label(input, /)", (input) => toLabel(input, "input"));
  return byName(
    [
      label,
      PROVIDER,
      DEPSET,
      SELECT,
      ...RULE_FUNCTIONS,
      ...REPOSITORY_FUNCTIONS,
      ...CONFIGURATION_FUNCTIONS,
    ],
    {
      ...Object.fromEntries(modules),
      attr: attrModule(bazelVersion),
      config: CONFIG,
      config_common: CONFIG_COMMON,
      json: JSON_MODULE,
      native: new NativeModule(bazelVersion, modules),
      proto: apiModule("proto", byName(PROTO_FUNCTIONS)),
      MaterializedDepsInfo: new NativeProvider("MaterializedDepsInfo"),
      // The evaluator gives a cast's value without calling anything.
      cast: unknownBuiltin("cast"),
      isinstance: unknownBuiltin("isinstance"),
    },
  );
}
