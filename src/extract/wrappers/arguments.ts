/** Evaluates the arguments of a call. */
import { fromBytes } from "../../starlark/index.ts";
import type { Call, Expression } from "../../starlark/syntax/ast.ts";
import { type DictCell, EMPTY_DICT, isAlwaysThere, slotOf } from "./cells.ts";
import { entriesOf } from "./dicts.ts";
import { evaluate } from "./expressions.ts";
import { elementsOf } from "./operations.ts";
import { textOf } from "./real-values.ts";
import type { Run } from "./run.ts";
import { type Abstract, type Key, mayBeKeyword, type Scope, union } from "./values.ts";

export interface Arguments {
  /** The positional arguments. */
  readonly args: readonly Abstract[];
  /** What the elements may be of a `*args` of unknown length, which follows `args`. */
  readonly spread?: Abstract;
  /** The named arguments, together with those from `**`. */
  readonly named: DictCell;
  /** The named arguments that `**` would give a second time if the caller passed them. */
  readonly clashes: ReadonlySet<Key>;
  /** For `get`, `pop` and `setdefault`: the default as Starlark text, if it can be shown. */
  readonly fallbackText: () => string | undefined;
  /** The source text of what is called. */
  readonly calleeText: () => string;
  /** The call is a statement of its own, so nothing uses its result. */
  readonly discarded: boolean;
}

export function evaluateArguments(
  run: Run,
  scope: Scope,
  node: Call,
  discarded: boolean,
): Arguments {
  const args: Abstract[] = [];
  let spread: Abstract | undefined;
  const explicit = new Map<Key, Abstract>();
  let unpacked = EMPTY_DICT;

  for (const argument of node.args) {
    const value = evaluate(run, scope, argument.value);
    if (argument.kind === "positional") {
      args.push(value);
    } else if (argument.kind === "named") {
      explicit.set(argument.name, value);
    } else if (argument.kind === "kwargs") {
      unpacked = entriesOf(run, value);
    } else {
      const { items, inexact } = elementsOf(run, value);
      if (inexact || !items.every(isAlwaysThere)) {
        spread = union(items.flatMap((item) => item.value));
      } else {
        for (const item of items) args.push(item.value);
      }
    }
  }

  const slots = unpacked.slots.size > 0 ? new Map([...unpacked.slots, ...explicit]) : explicit;
  return {
    args,
    spread,
    named: { ...unpacked, slots },
    clashes: clashesOf(explicit, unpacked),
    fallbackText: () => defaultText(run, scope, fallbackOf(args, explicit), fallbackNode(node)),
    calleeText: () => sourceOf(node.callee, scope),
    discarded,
  };
}

/** The default that a call of `get`, `pop` or `setdefault` gives, by position or by name. */
export function fallbackOf(
  args: readonly Abstract[],
  named: ReadonlyMap<Key, Abstract>,
): Abstract | undefined {
  return args[1] ?? named.get("default");
}

function fallbackNode({ args }: Call): Expression | undefined {
  return (args.find(({ name }) => name === "default") ?? args[1])?.value;
}

function sourceOf({ start, end }: Expression, scope: Scope): string {
  return scope.owner.module.program.source.text.slice(start, end);
}

function clashesOf(explicit: ReadonlyMap<Key, Abstract>, unpacked: DictCell): Set<Key> {
  if (unpacked === EMPTY_DICT) return new Set();
  return new Set([...explicit.keys()].filter((key) => mayBeKeyword(slotOf(unpacked, key), key)));
}

/**
 * A default that depends on other arguments, such as `name + ".zip"`, is shown as written. That
 * helps only if its names are parameters of the documented wrapper itself.
 */
function defaultText(
  run: Run,
  scope: Scope,
  value: Abstract | undefined,
  node: Expression | undefined,
): string | undefined {
  const text = value && textOf(run, value);
  if (text !== undefined) return text;

  const isOutermost = run.active.length === 1;
  if (!node || !isOutermost) return undefined;

  const { definition } = scope.owner;
  const written = sourceOf(node, scope);
  const withoutStringsAndFields = written.replace(/"[^"]*"|'[^']*'|\.\w+/g, "");
  const names = withoutStringsAndFields.match(/[A-Za-z_]\w*/g) ?? [];
  const meaningful = new Set(["Label", ...definition.parameters.map(({ name }) => name)]);
  const canBeShown = names.every((name) => meaningful.has(name)) && !written.includes("\n");
  return canBeShown ? fromBytes(written) : undefined;
}

/** All that a call passes, with the named arguments as one dict. */
export function allValues(run: Run, { args, spread, named }: Arguments): Abstract[] {
  const hasNamed = named.slots.size > 0 || named.rest || named.others;
  return [...args, spread ?? [], hasNamed ? [run.allocate("dict", named)] : []];
}
