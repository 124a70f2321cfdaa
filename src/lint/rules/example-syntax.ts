/** Finds Starlark examples that do not parse. */
import type { Example } from "../examples/find.ts";
import type { Check } from "../rule.ts";

export const check: Check = function* ({ examples, symbols }) {
  const names = new Set(["load", ...symbols.map(({ name }) => name)]);
  for (const example of examples) {
    const { error } = example;
    if (!error?.position || !(example.declared || opensWithCall(example, names))) continue;
    const hint =
      error.hint ?? "If it is wrong on purpose, open the fence with ```starlark unchecked.";
    yield {
      message: `the example does not parse: ${error.message}`,
      position: example.locate(error.position),
      hint,
    };
  }
};

/** Tells Starlark from Python, shell commands and output, in a fence that does not say. */
function opensWithCall({ source }: Example, names: ReadonlySet<string>): boolean {
  const firstLine = /^[^#\s].*/m.exec(source.text)?.[0] ?? "";
  const callee = /^([\w.]+)\((?:"|\s*\w+ ?=|$)/.exec(firstLine);
  return names.has(callee?.[1] ?? "");
}
