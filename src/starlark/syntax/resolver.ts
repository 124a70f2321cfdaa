/**
 * Decides where every name lives, and finds the errors that Bazel reports before it runs a file.
 *
 * A name that a function binds anywhere is local in all of it, so each block is read twice: first
 * for what it binds, and then for what it uses.
 */
import { ProblemError } from "../../base/problem.ts";
import { didYouMean } from "../../base/suggest.ts";
import {
  type Argument,
  boundNames,
  type Call,
  type Comprehension,
  type DictEntry,
  docstringOf,
  type Expression,
  type FunctionDefinition,
  forEachBinding,
  type Identifier,
  type Load,
  type Statement,
  type SyntaxTree,
} from "./ast.ts";
import { DeferredDefinition } from "./deferred-definition.ts";
import { TYPE_ARGUMENTS } from "./tokens.ts";

export interface ResolveOptions {
  readonly predeclared: ReadonlyMap<string, unknown>;
  /** As in a BUILD file, a global may be bound again and a load may follow other statements. */
  readonly script?: boolean;
  /** Allow `if` and `for` outside functions, as examples need. */
  readonly topLevelFlow?: boolean;
  /** A hint for a name that is not defined, or `true` to let it through as predeclared. */
  readonly onUndefined?: (name: string) => string | true | undefined;
}

export interface GlobalBinding {
  readonly name: string;
  readonly statement: Statement;
}

export interface Program extends SyntaxTree {
  /** By slot, in order of binding, loaded names included. */
  readonly globals: readonly GlobalBinding[];
  readonly loads: readonly Load[];
  /** Slots for the variables of comprehensions at the top level. */
  readonly localCount: number;
}

/** The names that a function or comprehension binds. */
interface Block {
  readonly parent: Block | undefined;
  /** What counts the slots. A comprehension takes its slots in the function around it. */
  readonly owner: { localCount: number };
  /** The number of functions around this block's code, which is 0 at the top level. */
  readonly level: number;
  readonly slots: Map<string, number>;
}

export function resolve(tree: SyntaxTree, options: ResolveOptions): Program {
  return new Resolver(tree, options).file();
}

class Resolver {
  private readonly globals: GlobalBinding[] = [];
  private readonly globalSlots = new Map<string, number>();
  private block: Block = {
    parent: undefined,
    owner: { localCount: 0 },
    level: 0,
    slots: new Map(),
  };
  /** The number of loops around the current statement, within its function. */
  private loops = 0;

  constructor(
    private readonly tree: SyntaxTree,
    private readonly options: ResolveOptions,
  ) {}

  file(): Program {
    const { statements } = this.tree;
    const loads = statements.filter((statement) => statement.kind === "load");
    if (!this.options.script) this.refuseLateLoads(loads);

    forEachBinding(statements, (name, statement) => this.bindGlobal(name, statement));
    for (const statement of statements) {
      if (statement.kind === "load") this.load(statement);
      else this.statement(statement);
    }

    // Spreading the tree would read its `strings`, which is work that most runs can do without.
    const { localCount } = this.block.owner;
    return Object.assign(this.tree, { globals: this.globals, loads, localCount });
  }

  private refuseLateLoads(loads: readonly Load[]): void {
    const isCode = (statement: Statement): boolean =>
      statement.kind !== "load" && !docstringOf([statement]);
    const firstCode = this.tree.statements.find(isCode);
    const late = firstCode && loads.find((load) => load.start > firstCode.start);
    if (!late) return;

    const message = "load statements must appear before any other statement";
    this.refuse(late, message, "Move it to the top of the file.");
  }

  private bindGlobal(identifier: Identifier, statement: Statement): void {
    const { name } = identifier;
    const slot = this.globalSlots.get(name);
    if (slot === undefined) {
      this.globalSlots.set(name, this.globals.length);
      this.globals.push({ name, statement });
      return;
    }
    // A `for` at the top level has an error of its own, which says more.
    if (this.options.script || isControlFlow(statement)) return;

    const earlier = this.globals[slot] as GlobalBinding;
    const message = `'${name}' is already defined at line ${this.tree.source.line(earlier.statement.start)}`;
    this.refuse(identifier, message, "A global is bound once: rename one.");
  }

  private bindLocal(name: string): void {
    if (!this.block.slots.has(name)) this.block.slots.set(name, this.block.owner.localCount++);
  }

  private load({ bindings }: Load): void {
    for (const { local, original } of bindings) {
      if (original.startsWith("_")) {
        this.refuse(local, `symbol '${original}' is private and cannot be imported`);
      }
      this.use(local);
    }
  }

  private statements(statements: readonly Statement[]): void {
    for (let i = 0; i < statements.length; i++) this.statement(statements[i] as Statement);
  }

  private statement(node: Statement): void {
    if (this.block.level === 0 && isControlFlow(node) && !this.options.topLevelFlow) {
      const hint = "Move it into a function, or use a conditional expression or a comprehension.";
      this.refuse(node, `'${node.kind}' statements are not allowed at the top level`, hint);
    }
    switch (node.kind) {
      case "expression":
        this.expression(node.expression);
        break;
      case "assignment":
        if (node.operator && (node.target.kind === "tuple" || node.target.kind === "list")) {
          this.refuse(node, "cannot perform augmented assignment on a list or tuple expression");
        }
        this.expression(node.value);
        this.target(node.target);
        break;
      case "def":
        this.use(node.target);
        this.function(node.definition);
        break;
      case "if":
        this.expression(node.condition);
        this.statements(node.ifTrue);
        this.statements(node.ifFalse);
        break;
      case "for":
        this.expression(node.iterable);
        this.target(node.target);
        this.loops++;
        this.statements(node.body);
        this.loops--;
        break;
      case "return":
        if (this.block.level === 0) {
          this.refuse(node, "return statements must be inside a function");
        }
        if (node.value) this.expression(node.value);
        break;
      case "load":
        this.refuse(node, "load statement not at top level", "Move it to the top of the file.");
        break;
      case "break":
      case "continue":
        if (this.loops === 0) this.refuse(node, `'${node.kind}' must be inside a for loop`);
        break;
    }
  }

  /** What stands on the left of an assignment, or between `for` and `in`. */
  private target(node: Expression): void {
    if (node.kind === "tuple" || node.kind === "list") {
      for (const element of node.elements) this.target(element);
    } else if (node.kind === "identifier" || node.kind === "index" || node.kind === "dot") {
      this.expression(node);
    } else {
      this.refuse(node, `cannot assign to '${this.tree.source.text.slice(node.start, node.end)}'`);
    }
  }

  private expression(node: Expression): void {
    switch (node.kind) {
      case "identifier":
        this.use(node);
        break;
      case "string":
        break;
      case "dot":
        this.expression(node.object);
        break;
      case "call":
        this.call(node);
        break;
      case "list":
      case "tuple":
        for (let i = 0; i < node.elements.length; i++) {
          this.expression(node.elements[i] as Expression);
        }
        break;
      case "dict":
        for (let i = 0; i < node.entries.length; i++) {
          const entry = node.entries[i] as DictEntry;
          this.expression(entry.key);
          this.expression(entry.value);
        }
        break;
      case "unary":
        this.expression(node.operand);
        break;
      case "binary":
        this.expression(node.left);
        this.expression(node.right);
        break;
      case "conditional":
        this.expression(node.condition);
        this.expression(node.ifTrue);
        this.expression(node.ifFalse);
        break;
      case "index":
        this.expression(node.object);
        this.expression(node.index);
        break;
      case "slice":
        this.expression(node.object);
        for (const bound of node.bounds) {
          if (bound) this.expression(bound);
        }
        break;
      case "lambda":
        this.function(node.definition);
        break;
      case "comprehension":
        this.comprehension(node);
        break;
    }
  }

  private call(node: Call): void {
    this.expression(node.callee);
    const { args } = node;
    const typeIndex = typeArgumentIndex(node);
    for (let i = 0; i < args.length; i++) {
      if (i !== typeIndex) this.expression((args[i] as Argument).value);
    }
    if (args.length > 1) this.refuseRepeatedKeywords(args);
  }

  private refuseRepeatedKeywords(args: readonly Argument[]): void {
    let names: Set<string> | undefined;
    for (let i = 0; i < args.length; i++) {
      const argument = args[i] as Argument;
      if (argument.kind !== "named") continue;

      names ??= new Set();
      if (names.has(argument.name)) {
        this.refuse(argument, `duplicate keyword argument: ${argument.name}`);
      }
      names.add(argument.name);
    }
  }

  private comprehension(node: Comprehension): void {
    const outer = this.block;
    const [first] = node.clauses;
    // Only the first iterable is evaluated outside the comprehension's own scope.
    if (first?.kind === "for") this.expression(first.iterable);

    this.block = { parent: outer, owner: outer.owner, level: outer.level, slots: new Map() };
    for (const clause of node.clauses) {
      if (clause.kind !== "for") continue;
      for (const { name } of boundNames(clause.target)) this.bindLocal(name);
    }

    for (const clause of node.clauses) {
      if (clause.kind === "for") this.target(clause.target);
      if (clause === first) continue;
      this.expression(clause.kind === "for" ? clause.iterable : clause.condition);
    }
    if (node.key) this.expression(node.key);
    this.expression(node.value);
    this.block = outer;
  }

  private function(definition: FunctionDefinition): void {
    const slots = new Map<string, number>();
    for (const parameter of definition.parameters) {
      // A default is evaluated where the function is defined, so it cannot see the parameters.
      if (parameter.default) this.expression(parameter.default);
      if (slots.has(parameter.name))
        this.refuse(parameter, `duplicate parameter: ${parameter.name}`);
      slots.set(parameter.name, slots.size);
    }

    const { block } = this;
    if (definition instanceof DeferredDefinition) {
      definition.resolveBody = (body) => this.body(body, slots, block);
    } else {
      definition.localCount = this.body(definition.body, slots, block);
    }
  }

  /** Resolves a function's body, given its parameters' slots. Gives the number of its locals. */
  private body(body: readonly Statement[], slots: Map<string, number>, parent: Block): number {
    const { block, loops } = this;
    const owner = { localCount: slots.size };
    this.block = { parent, owner, level: parent.level + 1, slots };
    this.loops = 0;

    forEachBinding(body, ({ name }) => this.bindLocal(name));
    this.statements(body);

    this.block = block;
    this.loops = loops;
    return owner.localCount;
  }

  /** Notes on a name where it lives. */
  private use(node: Identifier): void {
    for (let block: Block | undefined = this.block; block; block = block.parent) {
      const slot = block.slots.get(node.name);
      if (slot === undefined) continue;
      node.scope = "local";
      node.slot = slot;
      node.depth = this.block.level - block.level;
      return;
    }

    const slot = this.globalSlots.get(node.name);
    if (slot !== undefined) {
      node.scope = "global";
      node.slot = slot;
    } else if (!this.options.predeclared.has(node.name)) {
      this.undefinedName(node);
    }
  }

  private undefinedName({ name, start }: Identifier): void {
    const verdict = this.options.onUndefined?.(name);
    if (verdict === true) return;

    const hint = verdict ?? didYouMean(name, this.visibleNames()) ?? "Define it, or load it.";
    const message = `name '${name}' is not defined`;
    throw new ProblemError(this.tree.source.problem(start, "undefined-name", message, hint));
  }

  private visibleNames(): string[] {
    let names = [...this.globalSlots.keys(), ...this.options.predeclared.keys()];
    for (let block: Block | undefined = this.block; block; block = block.parent) {
      names = names.concat([...block.slots.keys()]);
    }
    return names;
  }

  private refuse(node: { readonly start: number }, message: string, hint?: string): never {
    return this.tree.source.refuse(node.start, message, hint);
  }
}

/**
 * The position of the argument that is a type, and so is neither resolved nor evaluated. A file
 * that defines a `cast` of its own, as it may before Bazel 8.8, calls that like any function.
 */
export function typeArgumentIndex({ callee, args }: Call): number | undefined {
  if (args.length !== 2 || callee.kind !== "identifier") return undefined;
  return callee.scope === "predeclared" ? TYPE_ARGUMENTS.get(callee.name) : undefined;
}

function isControlFlow({ kind }: Statement): boolean {
  return kind === "if" || kind === "for";
}
