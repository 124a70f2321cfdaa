/** One pass over a wrapper's body: the current state, the budget, and the record of what the wrapper did. */
import type { DocSymbol } from "../../model/documentation.ts";
import {
  Dict,
  List,
  type StarlarkFunction,
  Tuple,
  Unknown,
  unlessItFails,
  type Value,
} from "../../starlark/index.ts";
import type { FunctionDefinition } from "../../starlark/syntax/ast.ts";
import { valueText } from "../value-text.ts";
import {
  type Cell,
  type DictCell,
  type Event,
  type Item,
  joinStates,
  type ListCell,
  State,
} from "./state.ts";
import {
  ABSENT,
  type Abstract,
  type Alternative,
  ANYTHING,
  Derived,
  Given,
  isKey,
  isKnown,
  type Key,
  LocalStruct,
  OtherKey,
  REST,
  Reference,
  Symbolic,
  sole,
} from "./values.ts";

export type Describe = (value: Value) => DocSymbol | undefined;

/** A call of a rule, of a macro, of another function, or of something that cannot be seen. */
export interface CallEvent extends Event {
  readonly callee: DocSymbol | StarlarkFunction | Unknown;
  /** By attribute or parameter. */
  readonly named: DictCell;
  /** The caller's keywords that the wrapper passes too, so that giving one is an error. */
  readonly clashes: ReadonlySet<Key>;
  /** The attributes whose values are made from the caller's argument of the same name. */
  readonly changed: ReadonlySet<Key>;
  /** The values that are wholly known, as Starlark text. */
  readonly constants: ReadonlyMap<Key, string>;
  /** For a function: it went on to call a rule. */
  wraps?: boolean;
}

/** The wrapper itself takes a keyword, with `pop`, `get` or an index. */
export interface ReadEvent extends Event {
  readonly keyword: string;
  readonly pops: boolean;
  readonly hasFallback: boolean;
  /** The default as Starlark text, if it can be shown. */
  readonly fallback?: string;
}

/** The work for one pass. The largest real wrappers need about a third of it. */
const BUDGET = 100_000;
/** Collections that are nested deeper are not looked into. */
const MAX_DEPTH = 6;

export class BudgetExhausted extends Error {}

export class Run {
  state = new State();
  readonly calls: CallEvent[] = [];
  readonly reads: ReadEvent[] = [];
  readonly active: FunctionDefinition[] = [];
  /** The caller's keywords went somewhere that the analysis cannot follow. */
  leaked = false;
  /** The unknowns by a guess at which a callee was chosen. */
  readonly guesses = new Set<Unknown>();
  /** In a loop over the caller's keywords, the one that is taken to be given. */
  when: Item["when"];
  /** The keywords that a loop treats apart from the others. The next pass follows each by name. */
  readonly singledOut = new Set<string>();
  /** A loop chose among the keywords by their spelling. */
  inspectsKeys = false;
  spent = 0;
  private readonly nowhere = Object.assign(new State(), { dead: true });

  /** `wantsConstants` is for the pass that finds defaults. */
  constructor(
    readonly describe: Describe,
    readonly wantsConstants: boolean,
  ) {}

  spend(work: number): void {
    this.spent += work;
    if (this.spent > BUDGET) throw new BudgetExhausted();
  }

  fork(): State {
    this.spend(this.state.cells.size + this.state.facts.size);
    return this.state.fork();
  }

  join(states: readonly State[]): void {
    this.state = states.reduce(joinStates, this.state);
  }

  /** Ends the current path, and gives its state to whoever takes it up. */
  leave(): State {
    const { state } = this;
    this.state = this.nowhere;
    return state;
  }

  /** Does `work` for each of `choices` from the current state, and joins the outcomes. */
  eachOf<T>(choices: readonly T[], work: (choice: T) => Abstract): Abstract[] {
    if (choices.length <= 1) return choices.map(work);
    const starts = choices.map((choice, index) => ({
      choice,
      state: index === 0 ? this.state : this.fork(),
    }));
    const ends: State[] = [];
    const results = starts.map(({ choice, state }) => {
      this.state = state;
      const result = work(choice);
      const survives = !this.state.dead;
      ends.push(this.leave());
      return survives ? result : [];
    });
    this.join(ends);
    return results;
  }

  record<T extends Event>(events: T[], event: T): void {
    if (this.state.dead) return;
    events.push(event);
    this.state.facts.add(event);
  }

  allocate(type: Reference["type"], cell: Cell): Reference {
    const reference = new Reference(type);
    this.store(reference, cell);
    return reference;
  }

  store(reference: Reference, cell: Cell): void {
    this.spend(
      "slots" in cell ? cell.slots.size >> 2 : "items" in cell ? cell.items.length >> 2 : 0,
    );
    if (!this.state.dead) this.state.cells.set(reference, cell);
  }

  /** The contents of a dict, be it the wrapper's own or a real one. */
  dictOf(alternative: Alternative): DictCell | undefined {
    if (alternative instanceof Dict) {
      this.spend(alternative.size);
      const slots = new Map<Key, Abstract>();
      for (const [key, value] of alternative.entries()) if (isKey(key)) slots.set(key, [value]);
      return slots.size === alternative.size ? { slots } : { slots, others: [ANYTHING] };
    }
    const cell = alternative instanceof Reference ? this.state.cells.get(alternative) : undefined;
    return cell && "slots" in cell ? cell : undefined;
  }

  listOf(alternative: Alternative): ListCell | undefined {
    if (alternative instanceof List || alternative instanceof Tuple) {
      this.spend(alternative.items.length);
      return { items: alternative.items.map((item) => ({ value: [item] })) };
    }
    const cell = alternative instanceof Reference ? this.state.cells.get(alternative) : undefined;
    return cell && "items" in cell ? cell : undefined;
  }

  /** The result of an operation on these values that the analysis does not follow. */
  derive(...values: readonly Abstract[]): Derived {
    return this.survey(values).result;
  }

  /** Notes that these values go out of sight. */
  release(...values: readonly Abstract[]): Derived {
    const { result, holdsKeywords } = this.survey(values);
    this.leaked ||= holdsKeywords;
    return result;
  }

  private survey(values: readonly Abstract[]): { result: Derived; holdsKeywords: boolean } {
    const from = new Set<string>();
    let holdsKeywords = false;
    const seen = new Set<Alternative>();
    const pending: Alternative[] = [];
    for (const value of values) pending.push(...value);
    for (const alternative of pending) {
      if (!(alternative instanceof Symbolic) || seen.has(alternative)) continue;
      seen.add(alternative);
      this.spend(1);
      if (alternative instanceof Given) from.add(alternative.name);
      else if (alternative instanceof OtherKey) from.add(REST);
      else if (alternative instanceof Derived) for (const name of alternative.from) from.add(name);
      else if (alternative instanceof LocalStruct)
        pending.push(...[...alternative.fields.values()].flat());
      else if (alternative instanceof Reference) {
        const dict = this.dictOf(alternative);
        holdsKeywords ||= Boolean(dict?.rest || dict?.vague);
        const parts = dict
          ? [...dict.slots.values(), dict.others ?? []]
          : this.listOf(alternative)?.items.map(({ value }) => value);
        for (const part of parts ?? []) pending.push(...part);
      }
    }
    if (holdsKeywords) from.add(REST);
    return { result: from.size > 0 ? new Derived(from) : ANYTHING, holdsKeywords };
  }

  /** The real value, if all of it is known. Mutable parts of the wrapper's own are copies. */
  realize(value: Abstract | undefined, depth = 0): Value | undefined {
    const only = sole(value);
    this.spend(1);
    if (!(only instanceof Reference)) return isKnown(only) ? only : undefined;
    const list = this.listOf(only);
    const dict = this.dictOf(only);
    if (depth > MAX_DEPTH || list?.inexact || dict?.rest || dict?.others) return undefined;
    const slots = [...(dict?.slots ?? [])].filter(([, slot]) => sole(slot) !== ABSENT);
    const parts =
      list?.items.map((item) => (item.when === undefined ? item.value : [])) ??
      slots.map(([, slot]) => slot);
    const values = this.realizeAll(parts, depth + 1);
    if (!values) return undefined;
    if (list) return only.type === "tuple" ? new Tuple(values) : new List(values);
    return new Dict(slots.map(([key], index) => [key, values[index] ?? null]));
  }

  realizeAll(values: readonly Abstract[], depth = 0): Value[] | undefined {
    const real = values.map((value) => this.realize(value, depth));
    return real.every((value) => value !== undefined) ? real : undefined;
  }

  /** A value as Starlark text, if all of it is known. */
  print(value: Abstract): string | undefined {
    const real = this.realize(value);
    return real === undefined ? undefined : unlessItFails(() => valueText(real));
  }

  /** Lets the real evaluator work out a pure operation, if it can. A new list or dict becomes the wrapper's own. */
  compute(
    operands: readonly Abstract[],
    operation: (real: Value[]) => Value,
  ): Abstract | undefined {
    const real = this.realizeAll(operands);
    const result = real && unlessItFails(() => operation(real));
    if (result === undefined || result instanceof Unknown) return undefined;
    const cell = (result instanceof List || result instanceof Dict) && !result.frozen;
    const contents = cell && (this.listOf(result) ?? this.dictOf(result));
    return [contents ? this.allocate(result instanceof List ? "list" : "dict", contents) : result];
  }
}
