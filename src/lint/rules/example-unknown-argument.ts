/** Finds calls in examples that pass an argument which the callee lacks. */
import { didYouMean } from "../../base/suggest.ts";
import { findCalls } from "../examples/calls.ts";
import type { Check } from "../rule.ts";

export const check: Check = function* (context) {
  for (const { call, name: callee, signature, positionAt } of findCalls(context)) {
    const known = signature.named.map(({ name }) => name);
    for (const { kind, name, start } of call.args) {
      if (kind !== "named" || known.includes(name) || signature.alsoTakes(name)) continue;
      // Underscores alone stand where the example has a placeholder.
      if (/^_+$/.test(name)) continue;
      const message = `the example passes '${name}', but '${callee}' has no such ${signature.noun}`;
      yield { message, position: positionAt(start), hint: didYouMean(name, known) };
    }
  }
};
