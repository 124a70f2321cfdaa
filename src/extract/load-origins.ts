/** Tells from which file a name was loaded, when that file could not be seen. */

import type { Rule } from "../bazel/api/rules.ts";
import type { BzlModule } from "../bazel/bzl-module.ts";
import { displayLabel, parseLabel } from "../bazel/label.ts";
import type { Origin } from "../model/documentation.ts";
import { fromBytes, Unknown, type UnknownCause } from "../starlark/index.ts";

/** A `load` makes one unknown for each name, which stays the same object through re-exports. */
const origins = new WeakMap<Unknown, Required<Origin>>();
const indexed = new WeakSet<BzlModule>();

/**
 * The file and name that `unknown` was loaded by, in `module` or in a file that this loads.
 * Undefined for the result of an operation, such as `missing.field` or `missing()`.
 */
export function loadOrigin(unknown: Unknown, module: BzlModule): Required<Origin> | undefined {
  indexLoads(module);
  return origins.get(unknown);
}

/** What a name would hold if there were no stand-in for this rule. */
export function asUnknown({ home, site }: Rule): Unknown {
  const name = home?.name ?? "rule";
  const unknown = new Unknown(name, site.module.partial as UnknownCause);
  origins.set(unknown, { name, file: fromBytes(displayLabel(site.module.label, "short")) });
  return unknown;
}

function indexLoads(module: BzlModule): void {
  if (indexed.has(module)) return;
  indexed.add(module);

  // Dependencies come first, since a re-export must not replace the first origin.
  for (const dependency of module.dependencies.values()) indexLoads(dependency);

  for (const statement of module.program.loads) {
    const loaded = module.dependencies.get(statement);
    for (const { local, original } of statement.bindings) {
      const value = module.values[local.slot];
      if (!(value instanceof Unknown) || loaded?.exports.has(original)) continue;
      const label = parseLabel(statement.label.value, module.label);
      origins.set(value, { name: original, file: fromBytes(displayLabel(label, "short")) });
    }
  }
}
