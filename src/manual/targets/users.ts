/** Finds the documented rules, aspects and wrapper macros that depend on each target. */
import { remembered } from "../../base/memo.ts";
import { AttributeSchema } from "../../bazel/api/attr.ts";
import { Transition } from "../../bazel/api/configuration.ts";
import { Aspect, Rule } from "../../bazel/api/rules.ts";
import type { BzlModule } from "../../bazel/bzl-module.ts";
import { Label, parseLabel } from "../../bazel/label.ts";
import { Struct } from "../../bazel/values/struct.ts";
import { fileName } from "../../extract/context.ts";
import type { DocModule, DocSymbol, Origin, SymbolReference } from "../../model/documentation.ts";
import { guessOf, toBytes, unlessItFails, type Value } from "../../starlark/index.ts";
import { elementsOf } from "../build-files/attributes.ts";

export class Users {
  /** By the canonical label of what they use, and then by their own name. */
  private readonly byLabel = new Map<string, Map<string, SymbolReference>>();
  /** All modules that the documented ones load, by the label that an origin gives. */
  private readonly modules = new Map<string, BzlModule>();

  /** `evaluated` has the module behind each page, by its path. */
  constructor(pages: readonly DocModule[], evaluated: ReadonlyMap<string, BzlModule>) {
    // The loop also visits what it adds to the set.
    const reached = new Set(evaluated.values());
    for (const module of reached) {
      this.modules.set(fileName(module), module);
      for (const loaded of module.dependencies.values()) reached.add(loaded);
    }
    for (const { path, symbols } of pages) {
      for (const symbol of symbols) this.add(symbol, evaluated.get(path));
    }
  }

  /** Those that use any of these labels, in the order of their names. */
  of(labels: readonly Label[]): SymbolReference[] {
    const users = new Map(labels.flatMap((label) => [...(this.byLabel.get(label.str()) ?? [])]));
    return [...users.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  private add(symbol: DocSymbol, module: BzlModule | undefined): void {
    const { name, origin } = symbol;
    if (symbol.doc?.hidden) return;

    const wrapped = symbol.kind === "function" ? (symbol.forwards?.targets ?? []) : [];
    const values = [valueIn(module, name), ...wrapped.map((each) => this.valueAt(each.origin))];
    for (const label of values.flatMap(labelsUsedBy)) {
      const users = remembered(this.byLabel, label.str(), () => new Map());
      // Of a rule and the wrapper that has its name, users call the wrapper.
      if (!users.has(name) || symbol.kind === "function") users.set(name, { name, origin });
    }
  }

  private valueAt(origin: Origin | undefined): Value | undefined {
    return valueIn(this.modules.get(origin?.file ?? ""), origin?.name ?? "");
  }
}

/** A dotted name leads into structs. */
function valueIn(module: BzlModule | undefined, name: string): Value | undefined {
  const [global = "", ...fields] = toBytes(name).split(".");
  let value = guessOf(module?.get(global) ?? null);
  for (const field of fields) {
    value = value instanceof Struct ? guessOf(value.field(field) ?? null) : undefined;
  }
  return value;
}

/** Its toolchain types, the defaults of its attributes, and what its transitions read. */
function labelsUsedBy(value: Value | undefined): Label[] {
  if (!(value instanceof Rule || value instanceof Aspect)) return [];
  const { toolchains, attributes } = value.schema;
  const schemas = [...attributes.values()].filter((each) => each instanceof AttributeSchema);
  const transitions = [
    value instanceof Rule ? value.schema.cfg : null,
    ...schemas.map(({ cfg }) => cfg),
  ];

  const used = [
    ...toolchains.map(({ label }) => label),
    ...schemas.flatMap((schema) => [schema.default, ...elementsOf(schema.default)]),
    ...transitions.flatMap(inputsOf),
  ];
  return used.map(guessOf).filter((each) => each instanceof Label);
}

function inputsOf(cfg: Value): Label[] {
  const transition = guessOf(cfg);
  if (!(transition instanceof Transition)) return [];
  const base = transition.site.module.label;
  return transition.inputs.flatMap((text) => unlessItFails(() => parseLabel(text, base)) ?? []);
}
