/** The methods of lists. */
import { extended } from "../../base/objects.ts";
import { anyElement, concatenate, joinLists, type ListCell } from "./cells.ts";
import { elementsOf } from "./operations.ts";
import type { Run } from "./run.ts";
import { derive } from "./sources.ts";
import { type Abstract, type Alternative, Reference } from "./values.ts";

export function callListMethod(
  run: Run,
  receiver: Alternative,
  list: ListCell,
  name: string,
  args: readonly Abstract[],
): Abstract {
  const last = args.at(-1) ?? [];
  if (name === "index") return [derive(run, [receiver], last)];

  // A real list is frozen, so only the wrapper's own can change.
  if (receiver instanceof Reference) changeList(run, receiver, list, name, last);
  return name === "pop" ? anyElement(list) : [null];
}

function changeList(
  run: Run,
  reference: Reference,
  list: ListCell,
  method: string,
  argument: Abstract,
): void {
  const single = { items: [{ value: argument }] };
  switch (method) {
    case "append":
      extendList(run, reference, single);
      break;
    case "extend":
      extendList(run, reference, elementsOf(run, argument));
      break;
    case "insert":
      run.store(reference, joinLists(list, single));
      break;
    default:
      // After `pop`, `remove` or `clear`, any of the elements may be gone.
      run.store(reference, joinLists(list, list));
  }
}

/** What is added in the round for a keyword is there only if the caller gives that keyword. */
export function extendList(run: Run, reference: Reference, added: ListCell): void {
  const items = added.items.map((item) => {
    return item.when === undefined ? extended(item, { when: run.when }) : item;
  });
  const old = run.listOf(reference) ?? { items: [] };
  run.store(reference, concatenate(old, { ...added, items }));
}
