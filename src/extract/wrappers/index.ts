/**
 * Wrapper macros: what a caller can pass through `**kwargs`. docs/wrapper-macros.md has the rules
 * as users see them.
 *
 * THE IDEA
 *
 * We cannot call a macro, since we do not have its arguments. So we interpret its body abstractly,
 * over the real syntax tree and the real globals, with a symbol in the place of each argument.
 * `kwargs` starts as a dict that holds "whatever the caller gave". Where a condition depends on
 * the caller, both ways are taken and their states are joined afterwards. No rule is called: its
 * call is only recorded. The page is then made from that record.
 *
 * A WORKED EXAMPLE
 *
 *     def site(name, **kwargs):
 *         port = kwargs.pop("port", 8000)          # 1
 *         if "out" in kwargs:                      # 2
 *             fail("the macro sets out")
 *         kwargs.setdefault("minify", True)        # 3
 *         _site(name = name, **kwargs)             # 4
 *
 * 1. A read of `port` is recorded, with its default. The slot `port` of `kwargs` is now absent.
 * 2. The state forks. One path has the fact "given out" and dies at `fail`. The other has the fact
 *    "missing out", and is all that goes on.
 * 3. The slot `minify` becomes "the caller's `minify`, or True".
 * 4. A call of `_site` is recorded, with these slots and all the other keywords.
 *
 * Then each attribute of `_site` is looked up among the arguments of that call. `srcs` has no slot,
 * so it comes straight from the caller and is listed as it is. `out` never arrives, and is left
 * out. `minify` may get a value from the wrapper, so a second pass, which gives no optional
 * argument, finds that its default is True. `port` is listed because it was read.
 *
 * THE INVARIANTS
 *
 * - Nothing real changes. A list or dict that the wrapper makes is a `Reference` to a cell in the
 *   `State`, and the real evaluator is asked only for pure operations on known values.
 * - A value covers all that it may be. An operation that is not followed gives a `Derived`, which
 *   remembers only from which arguments it was made.
 * - A state's facts hold on every path that leads to it. An event that happens on some paths only
 *   keeps, as its companions, the facts that those paths share.
 * - Keywords are never lost in silence. When they go where we cannot follow, the run is marked as
 *   leaked, and the page keeps showing `**kwargs`.
 * - All work is paid for from a budget, for each pass and for each module. A pass that does not
 *   reach its end lists no keywords, and its page says that it stopped.
 *
 * THE FILES
 *
 * - What is known: `values.ts`, `cells.ts`, `events.ts`, `state.ts` and `run.ts`.
 * - The interpreter: `trace.ts` starts it. `statements.ts`, `expressions.ts` and `calls.ts` walk
 *   the tree, and `dicts.ts` and `lookups.ts` do what happens to `kwargs`.
 * - What keeps it quick: `budget.ts`, `summaries.ts` and `shortcuts.ts`.
 * - From the record to the page: `analysis.ts`, with `targets.ts`, `uses.ts`, `keywords.ts`,
 *   `presence.ts` and `texts.ts`.
 */
import { extended } from "../../base/objects.ts";
import type { FunctionSymbol } from "../../model/documentation.ts";
import type { StarlarkFunction } from "../../starlark/index.ts";
import type { PartDoubt } from "../doubts.ts";
import { type Analysis, analyse } from "./analysis.ts";
import type { WrapperContext } from "./context.ts";
import { withDelegatedDocs } from "./delegation.ts";
import { areNamesakes, borrow } from "./texts.ts";

export { WrapperContext } from "./context.ts";

/** Public files often export the same function. */
const analyses = new WeakMap<StarlarkFunction, Analysis>();

/** Adds to a function's symbol the keywords that it passes on, and the texts that it can borrow. */
export function withForwarding(
  symbol: FunctionSymbol,
  fn: StarlarkFunction,
  context: WrapperContext,
): { symbol: FunctionSymbol; doubts: readonly PartDoubt[] } {
  const described = withDelegatedDocs(symbol, fn, context.describe);
  const analysis = analyses.get(fn) ?? analyse(described.parameters, fn, context);
  // In another module, a function may get the budget that this one's others have used up.
  if (context.budget.isWhole) analyses.set(fn, analysis);

  // In `pot = _with_tags(_pot)`, only the exported name tells that the two belong together.
  const ownNames = [fn.name, symbol.name.slice(symbol.name.lastIndexOf(".") + 1)];
  const { parameters, forwards, receivers = [], doubts = [] } = analysis;
  const namesake = receivers.find(({ name, doc }) => {
    return doc && ownNames.some((own) => areNamesakes(name, own));
  });

  const doc = described.doc ?? borrow(namesake?.doc);
  return { symbol: extended(described, { parameters, forwards, doc }), doubts };
}
