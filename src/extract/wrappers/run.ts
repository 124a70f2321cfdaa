/** One pass over a wrapper's body: the current state, and the record of what it did. */

import { Dict, List, Tuple, type Unknown } from "../../starlark/index.ts";
import type { FunctionDefinition } from "../../starlark/syntax/ast.ts";
import {
  type Cell,
  type DictCell,
  type Item,
  isDictCell,
  isFrameCell,
  isListCell,
  type ListCell,
} from "./cells.ts";
import type { WrapperContext } from "./context.ts";
import type { CallEvent, Event, ReadEvent } from "./events.ts";
import { Companions, joinStates, State } from "./state.ts";
import { type Abstract, type Alternative, ANYTHING, isKey, type Key, Reference } from "./values.ts";

/** The state after `return` or `fail()`. Nothing is ever stored in it. */
const NOWHERE = Object.assign(new State(), { dead: true });

export class Run {
  state = new State();
  /** In a loop over the caller's keywords, the one that is taken to be given. */
  when: Item["when"];
  /** The work that this run would have taken without summaries. It decides what is left out. */
  effort = 0;

  /** The calls and reads on any path, in the order in which they were first met. */
  readonly calls = new Set<CallEvent>();
  readonly reads = new Set<ReadEvent>();
  readonly companions = new Companions();
  /** Grows whenever something other than a function is called. */
  ruleCalls = 0;

  /** The caller's keywords went somewhere that the analysis cannot follow. */
  leaked = false;
  /** They went to the result of a call that was skipped, which may be a rule. */
  lostCallee = false;
  /** A loop chose among the keywords by their spelling. */
  inspectsKeys = false;
  /** The unknowns by a guess at which a callee was chosen. */
  readonly guesses = new Set<Unknown>();
  /** The keywords that a loop treats apart from the others. The next pass follows each by name. */
  readonly singledOut = new Set<string>();

  constructor(
    readonly context: WrapperContext,
    /** This is the pass that finds defaults, so it notes the known values that each rule gets. */
    readonly wantsConstants: boolean,
    /** The functions that are running, outermost first. */
    readonly active: FunctionDefinition[] = [],
  ) {}

  spend(work: number): void {
    this.effort += work;
    this.context.budget.spend(work);
  }

  /** A copy of the current state, for another path to go on from. */
  fork(): State {
    this.spend(this.state.cells.size + this.state.facts.size);
    return this.state.fork();
  }

  /** Lets these paths meet the current one. */
  join(states: readonly State[]): void {
    for (const state of states) this.state = joinStates(this.state, state, this.companions);
  }

  /** Ends the current path, and gives its state to whoever takes it up. */
  leave(): State {
    const { state } = this;
    this.state = NOWHERE;
    return state;
  }

  /** Does `work` for each of `choices` from the current state, and joins the outcomes. */
  eachOf<T>(choices: readonly T[], work: (choice: T) => Abstract): Abstract[] {
    if (choices.length <= 1) return choices.map(work);

    const starts = choices.map((choice, index) => {
      return { choice, state: index === 0 ? this.state : this.fork() };
    });
    const results: Abstract[] = [];
    const ends: State[] = [];
    for (const { choice, state } of starts) {
      this.state = state;
      const result = work(choice);
      results.push(this.state.dead ? [] : result);
      ends.push(this.leave());
    }
    this.join(ends);
    return results;
  }

  /** Notes that something happens on the current path. */
  record(event: Event): void {
    if (this.state.dead) return;
    if ("callee" in event) this.calls.add(event);
    else this.reads.add(event);
    this.state.facts.add(event);
  }

  allocate(type: Reference["type"], cell: Cell): Reference {
    const reference = new Reference(type);
    this.store(reference, cell);
    return reference;
  }

  store(reference: Reference, cell: Cell): void {
    // The cell was made by copying, which is much quicker than a step.
    if (isDictCell(cell)) this.spend(cell.slots.size >> 2);
    if (isListCell(cell)) this.spend(cell.items.length >> 2);
    if (isFrameCell(cell)) this.spend(cell.locals.length >> 6);
    if (!this.state.dead) this.state.cells.set(reference, cell);
  }

  /** The contents of a dict, be it the wrapper's own or a real one. */
  dictOf(alternative: Alternative): DictCell | undefined {
    if (alternative instanceof Dict) return this.copyOfDict(alternative);
    const cell = this.cellOf(alternative);
    return isDictCell(cell) ? cell : undefined;
  }

  /** The contents of a list or tuple, be it the wrapper's own or a real one. */
  listOf(alternative: Alternative): ListCell | undefined {
    if (alternative instanceof List || alternative instanceof Tuple) {
      this.spend(alternative.items.length);
      return { items: alternative.items.map((item) => ({ value: [item] })) };
    }
    const cell = this.cellOf(alternative);
    return isListCell(cell) ? cell : undefined;
  }

  cellOf(alternative: Alternative): Cell | undefined {
    return alternative instanceof Reference ? this.state.cells.get(alternative) : undefined;
  }

  private copyOfDict(dict: Dict): DictCell {
    this.spend(dict.size);
    const slots = new Map<Key, Abstract>();
    for (const [key, value] of dict.entries()) {
      if (isKey(key)) slots.set(key, [value]);
    }
    return slots.size === dict.size ? { slots } : { slots, others: [ANYTHING] };
  }
}
