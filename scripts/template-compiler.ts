/**
 * Turns our own Handlebars templates into plain functions. Handlebars' runtime makes objects and
 * closures for every block and partial, which was a fifth of the time of a large site.
 *
 * Only the part of the language that our templates use is known, and anything else fails the build.
 * A user's template is never compiled here: as soon as a folder has one, Handlebars itself runs all
 * of that folder, and must give the same bytes for ours.
 *
 * For example, `<ul>{{#each links}}{{> link}}{{/each}}</ul>` becomes:
 *
 *     (context0, root, block) => {
 *       let text = "";
 *       text += "<ul>";
 *       const value1 = context0?.["links"];
 *       if (isFilled(value1)) {
 *         let index1 = -1;
 *         for (const context1 of value1) {
 *           index1++;
 *           text += templates["partials/link.hbs"](context1, root);
 *         }
 *       }
 *       text += "</ul>";
 *       return text;
 *     }
 *
 * It needs `templates`, `helpers` and the functions of src/render/template-runtime.ts in scope.
 */
import Handlebars from "handlebars";

type Node = hbs.AST.Node;
type Call = hbs.AST.MustacheStatement | hbs.AST.SubExpression | hbs.AST.BlockStatement;
type PartialCall = hbs.AST.PartialStatement | hbs.AST.PartialBlockStatement;

interface Scope {
  /** The variables that hold `this`, `../this` and so on. */
  readonly contexts: readonly string[];
  /** The number in the names of the variables of the innermost `each`. */
  readonly loop?: number;
}

const TOP: Scope = { contexts: ["context0"] };
const quoted = JSON.stringify;

/** Gives an expression whose value is the template's function. */
export function compileTemplate(text: string, escapesHtml: boolean): string {
  return new Compiler(escapesHtml).template(Handlebars.parse(text));
}

class Compiler {
  private blocks = 0;
  /** The code of the partials that the template defines with `{{#*inline}}`, by name. */
  private readonly inlinePartials = new Map<string, string>();

  constructor(private readonly escapesHtml: boolean) {}

  template(program: hbs.AST.Program): string {
    return this.functionOf("context0, root, block", program, TOP);
  }

  private functionOf(parameters: string, program: hbs.AST.Program, scope: Scope): string {
    return `(${parameters}) => {\nlet text = "";\n${this.program(program, scope)}\nreturn text;\n}`;
  }

  private program(program: hbs.AST.Program | undefined, scope: Scope): string {
    return (program?.body ?? []).map((node) => this.statement(node, scope)).join("\n");
  }

  private statement(node: Node, scope: Scope): string {
    switch (node.type) {
      case "CommentStatement":
        return "";
      case "ContentStatement":
        return appendText((node as hbs.AST.ContentStatement).value);
      case "MustacheStatement":
        return this.mustache(node as hbs.AST.MustacheStatement, scope);
      case "BlockStatement":
        return this.block(node as hbs.AST.BlockStatement, scope);
      case "PartialStatement":
      case "PartialBlockStatement":
        return this.partial(node as PartialCall, scope);
      case "DecoratorBlock": {
        const { params, program } = node as hbs.AST.DecoratorBlock;
        this.inlinePartials.set(nameOf(params[0]), `(${this.template(program)})`);
        return "";
      }
      default:
        throw unknown(node.type, node);
    }
  }

  private mustache(node: hbs.AST.MustacheStatement, scope: Scope): string {
    const isCall = node.params.length > 0 || node.hash !== undefined;
    const value = isCall ? callOf(node, scope) : expressionOf(node.path, scope);
    return `text += ${this.escapesHtml && node.escaped ? "asHtml" : "asText"}(${value});`;
  }

  private block(node: hbs.AST.BlockStatement, scope: Scope): string {
    const name = nameOf(node.path);
    const [argument, ...others] = node.params;
    if (node.program.blockParams) throw unknown("as |name|", node);
    if (node.hash || others.length > 0) throw unknown(`#${name} with several values`, node);

    if (!argument) {
      const body = this.functionOf("", node.program, scope);
      return `text += helpers[${quoted(name)}]({ fn: ${body} });`;
    }

    const number = ++this.blocks;
    const [value, context, index] = [`value${number}`, `context${number}`, `index${number}`];
    const choice = (ifFilled: string, ifEmpty = this.program(node.inverse, scope)): string => {
      const test = `const ${value} = ${expressionOf(argument, scope)};\nif (isFilled(${value}))`;
      return `${test} {\n${ifFilled}\n} else {\n${ifEmpty}\n}`;
    };

    switch (name) {
      case "if":
        return choice(this.program(node.program, scope));
      case "unless":
        return choice(this.program(node.inverse, scope), this.program(node.program, scope));
      case "with":
        return choice(
          this.program(node.program, { ...scope, contexts: [value, ...scope.contexts] }),
        );
      case "each": {
        const inner = { contexts: [context, ...scope.contexts], loop: number };
        const body = `${index}++;\n${this.program(node.program, inner)}`;
        return choice(`let ${index} = -1;\nfor (const ${context} of ${value}) {\n${body}\n}`);
      }
      default:
        throw unknown(`#${name}`, node);
    }
  }

  private partial(node: PartialCall, scope: Scope): string {
    const name = nameOf(node.name);
    const indent = "indent" in node ? appendText(node.indent) : "";

    let context = node.params[0] ? expressionOf(node.params[0], scope) : scope.contexts[0];
    if (node.hash) {
      const pairs = node.hash.pairs.map(({ key, value }) => {
        return `${quoted(key)}: ${expressionOf(value, scope)}`;
      });
      context = `{ ...${context}, ${pairs.join(", ")} }`;
    }
    if (name === "@partial-block") return `${indent}text += block(${context});`;

    const partial = this.inlinePartials.get(name) ?? `templates["partials/${name}.hbs"]`;
    const block = "program" in node ? `, ${this.functionOf("context0", node.program, TOP)}` : "";
    return `${indent}text += ${partial}(${context}, root${block});`;
  }
}

function appendText(text: string): string {
  return text ? `text += ${quoted(text)};` : "";
}

function expressionOf(node: Node, scope: Scope): string {
  if (node.type === "StringLiteral") return quoted((node as hbs.AST.StringLiteral).value);
  if (node.type === "SubExpression") return callOf(node as hbs.AST.SubExpression, scope);
  if (node.type !== "PathExpression") throw unknown(node.type, node);

  const { data, depth, parts, original } = node as hbs.AST.PathExpression;
  const start = data ? dataVariable(parts[0], scope) : scope.contexts[depth];
  if (!start) throw unknown(`${original} in this place`, node);

  const properties = parts.slice(data ? 1 : 0).map((part) => `?.[${quoted(part)}]`);
  return start + properties.join("");
}

function dataVariable(name: string | undefined, { loop }: Scope): string | undefined {
  if (name === "root") return "root";
  if (loop === undefined) return undefined;
  if (name === "first") return `(index${loop} === 0)`;
  return name === "last" ? `(index${loop} === value${loop}.length - 1)` : undefined;
}

function callOf(node: Call, scope: Scope): string {
  const name = nameOf(node.path);
  if (node.hash) throw unknown(`${name} with named values`, node);

  const values = node.params.map((param) => expressionOf(param, scope));
  if (name === "lookup") return `${values[0]}?.[${values[1]}]`;
  return `helpers[${quoted(name)}](${values.join(", ")})`;
}

function nameOf(node: Node | undefined): string {
  return (node as hbs.AST.PathExpression).original;
}

function unknown(what: string, { loc }: Node): Error {
  return new Error(`line ${loc.start.line}: scripts/template-compiler.ts does not know ${what}`);
}
