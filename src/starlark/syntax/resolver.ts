/** Decides where every name lives, and finds the errors that Bazel reports before it runs a file. */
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

export interface ResolveOptions {
  readonly predeclared: ReadonlyMap<string, unknown>;
  /** As in BUILD and WORKSPACE files: globals may be bound again, and loads may stand anywhere at the top level. */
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

/** The names of a function or comprehension. A comprehension's take slots in the function around it. */
interface Block {
  readonly parent: Block | undefined;
  readonly owner: { localCount: number };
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
  private loops = 0;

  constructor(
    private readonly tree: SyntaxTree,
    private readonly options: ResolveOptions,
  ) {}

  file(): Program {
    const { statements } = this.tree;
    const loads = statements.filter((statement) => statement.kind === "load");
    const firstOther = statements.find(
      (statement) => statement.kind !== "load" && !docstringOf([statement]),
    );
    const late = firstOther && loads.find((load) => load.start > firstOther.start);
    if (late && !this.options.script) {
      this.refuse(
        late,
        "load statements must appear before any other statement",
        "Move it to the top of the file.",
      );
    }
    forEachBinding(statements, (name, statement) => this.bindGlobal(name, statement));
    for (const statement of statements) {
      if (statement.kind === "load") this.load(statement);
      else this.statement(statement);
    }
    return { ...this.tree, globals: this.globals, loads, localCount: this.block.owner.localCount };
  }

  private bindGlobal(identifier: Identifier, statement: Statement): void {
    const { name } = identifier;
    const earlier = this.globals[this.globalSlots.get(name) ?? -1];
    if (!earlier) this.globalSlots.set(name, this.globals.push({ name, statement }) - 1);
    else if (!this.options.script && !isControlFlow(statement)) {
      const line = this.tree.source.line(earlier.statement.start);
      this.refuse(
        identifier,
        `'${name}' is already defined at line ${line}`,
        "A global is bound once: rename one.",
      );
    }
  }

  private bindLocal(name: string): void {
    if (!this.block.slots.has(name)) this.block.slots.set(name, this.block.owner.localCount++);
  }

  private load({ bindings }: Load): void {
    for (const { local, original } of bindings) {
      if (original.startsWith("_"))
        this.refuse(local, `symbol '${original}' is private and cannot be imported`);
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
        if (this.block.level === 0)
          this.refuse(node, "return statements must be inside a function");
        if (node.value) this.expression(node.value);
        break;
      case "load":
        this.refuse(node, "load statement not at top level", "Move it to the top of the file.");
        break;
      default:
        if (node.kind !== "pass" && this.loops === 0)
          this.refuse(node, `'${node.kind}' must be inside a for loop`);
    }
  }

  private target(node: Expression): void {
    if (node.kind === "tuple" || node.kind === "list")
      for (const element of node.elements) this.target(element);
    else if (node.kind === "identifier" || node.kind === "index" || node.kind === "dot")
      this.expression(node);
    else
      this.refuse(node, `cannot assign to '${this.tree.source.text.slice(node.start, node.end)}'`);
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
        for (let i = 0; i < node.elements.length; i++)
          this.expression(node.elements[i] as Expression);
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
        for (const bound of node.bounds) if (bound) this.expression(bound);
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
    for (let i = isCast(node) ? 1 : 0; i < args.length; i++)
      this.expression((args[i] as Argument).value);
    if (args[args.length - 2]?.kind === "named" || args.length > 2) this.checkKeywords(args);
  }

  private checkKeywords(args: readonly Argument[]): void {
    const names = new Set<string>();
    for (let i = 0; i < args.length; i++) {
      const argument = args[i] as Argument;
      if (argument.kind !== "named") continue;
      if (names.has(argument.name))
        this.refuse(argument, `duplicate keyword argument: ${argument.name}`);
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
      if (clause.kind === "for")
        for (const { name } of boundNames(clause.target)) this.bindLocal(name);
    }
    for (const clause of node.clauses) {
      if (clause.kind === "for") this.target(clause.target);
      if (clause !== first)
        this.expression(clause.kind === "for" ? clause.iterable : clause.condition);
    }
    if (node.key) this.expression(node.key);
    this.expression(node.value);
    this.block = outer;
  }

  private function(definition: FunctionDefinition): void {
    const { block, loops } = this;
    for (const parameter of definition.parameters)
      if (parameter.default) this.expression(parameter.default);
    this.block = { parent: block, owner: definition, level: block.level + 1, slots: new Map() };
    this.loops = definition.localCount = 0;
    for (const parameter of definition.parameters) {
      if (this.block.slots.has(parameter.name))
        this.refuse(parameter, `duplicate parameter: ${parameter.name}`);
      this.bindLocal(parameter.name);
    }
    forEachBinding(definition.body, ({ name }) => this.bindLocal(name));
    this.statements(definition.body);
    this.block = block;
    this.loops = loops;
  }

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
    } else if (!this.options.predeclared.has(node.name)) this.undefinedName(node);
  }

  private undefinedName({ name, start }: Identifier): void {
    const verdict = this.options.onUndefined?.(name);
    if (verdict === true) return;
    const visible = [...this.globalSlots.keys(), ...this.options.predeclared.keys()];
    for (let block: Block | undefined = this.block; block; block = block.parent)
      visible.push(...block.slots.keys());
    const hint = verdict ?? didYouMean(name, visible) ?? "Define it, or load it.";
    throw new ProblemError(
      this.tree.source.problem(start, "undefined-name", `name '${name}' is not defined`, hint),
    );
  }

  private refuse(node: { readonly start: number }, message: string, hint?: string): never {
    return this.tree.source.refuse(node.start, message, hint);
  }
}

/** In `cast(T, value)` the first argument is a type, which is neither resolved nor evaluated. */
export function isCast({ callee, args }: Call): boolean {
  return (
    callee.kind === "identifier" &&
    callee.name === "cast" &&
    callee.scope === "predeclared" &&
    args.length === 2
  );
}

function isControlFlow({ kind }: Statement): boolean {
  return kind === "if" || kind === "for";
}
