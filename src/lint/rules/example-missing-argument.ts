/** Finds calls in examples that omit a required argument. */
import { type ExampleCall, findCalls } from "../examples/calls.ts";
import { ELLIPSIS } from "../examples/gaps.ts";
import type { Check } from "../rule.ts";

export const check: Check = function* (context) {
  for (const found of findCalls(context)) {
    if (isAbridged(found)) continue;
    const { call, name: callee, signature, positionAt } = found;
    const given = call.args.map(({ kind, name }, index) =>
      kind === "named" ? name : signature.positional[index],
    );
    for (const { name, mandatory } of signature.named) {
      if (!mandatory || given.includes(name)) continue;
      const message = `the example omits '${name}', which '${callee}' requires`;
      yield {
        message,
        position: positionAt(call.start),
        hint: "Add it, or write ... to show that some are left out.",
      };
    }
  }
};

/** Whether the call shows that it has more arguments than it names. */
function isAbridged({ call, example, signature }: ExampleCall): boolean {
  const { text } = example.source;
  let between = "";
  let offset = call.callee.end;
  for (const { kind, value } of call.args) {
    if (kind === "varargs" || kind === "kwargs") return true;
    // Something like `common_args` or `<more>` stands among the keywords.
    const isFiller = signature.positional.length === 0 || text[value.start] === "<";
    if (kind === "positional" && isFiller) return true;
    between += text.slice(offset, value.start);
    offset = value.end;
  }
  between += text.slice(offset, call.end);
  return ELLIPSIS.test(between) || /#\s*(other|more|etc|rest)\b/i.test(between);
}
