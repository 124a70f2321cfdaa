import type { Problem } from "../base/problem.ts";
import type { Check } from "./rule.ts";

export interface LintRule {
  /** Unless the configuration says otherwise. */
  readonly severity: Problem["severity"];
  /** Its warnings do not fail `--strict`, unless the configuration gives it a level. */
  readonly advisory?: boolean;
  /** Lazy, because every run of bzldoc reads this table for its options. */
  readonly load: () => Promise<{ check: Check }>;
}

/** Every lint rule, by the name that findings and the configuration use. */
export const LINT_RULES: Readonly<Record<string, LintRule>> = {
  undocumented: { severity: "warning", load: () => import("./rules/undocumented.ts") },
  "unknown-parameter": { severity: "error", load: () => import("./rules/unknown-parameter.ts") },
  "stardoc-docstring": { severity: "warning", load: () => import("./rules/stardoc-docstring.ts") },
  "broken-reference": { severity: "error", load: () => import("./rules/broken-reference.ts") },
  "differs-on-github": {
    severity: "warning",
    advisory: true,
    load: () => import("./rules/differs-on-github.ts"),
  },
  "implicit-output": { severity: "error", load: () => import("./rules/implicit-output.ts") },
  "example-syntax": { severity: "error", load: () => import("./rules/example-syntax.ts") },
  "example-unknown-argument": {
    severity: "error",
    load: () => import("./rules/example-unknown-argument.ts"),
  },
  "example-missing-argument": {
    severity: "error",
    load: () => import("./rules/example-missing-argument.ts"),
  },
  "example-value": { severity: "error", load: () => import("./rules/example-value.ts") },
  "example-result": { severity: "error", load: () => import("./rules/example-result.ts") },
};
