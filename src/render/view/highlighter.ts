/**
 * Colours the code blocks of one page: Starlark by our own scanner, other languages by lowlight.
 *
 * Some of lowlight's patterns take time that grows with the square of a block's length. That cost
 * is estimated rather than timed, so the same text always gives the same page. A block that the
 * page cannot afford is shown whole, without colour.
 */
import type { Root, RootContent } from "hast";
import type { createLowlight } from "lowlight";
import { remembered } from "../../base/memo.ts";
import { type Grammar, grammarFor } from "./grammars.ts";
import { highlight, isStarlark } from "./highlight.ts";
import type { Token } from "./types.ts";

/** Knows the grammars that a site's texts name. */
export type Grammars = ReturnType<typeof createLowlight>;

const LONGEST_BLOCK = 10_000;
/** A block costs its length squared, and this for each character. */
const COST_OF_CHARACTER = 1_000;
/** With the worst text that we know, this much takes two seconds. */
const MOST_COST_OF_PAGE = 400_000_000;

/** Finds more than the parser will take for a language, which at worst loads a grammar too many. */
const NAMED_LANGUAGE = /(?:```|~~~)[ \t]*([a-z][\w+#-]*)/gi;

/** Our themes have few colours, so each serves several of highlight.js's scopes. */
const KINDS: Readonly<Record<string, Token["kind"]>> = {
  comment: "comment",
  quote: "comment",
  string: "string",
  regexp: "string",
  addition: "string",
  number: "constant",
  literal: "constant",
  symbol: "constant",
  variable: "constant",
  meta: "constant",
  deletion: "constant",
  keyword: "keyword",
  type: "keyword",
  section: "keyword",
  title: "call",
  built_in: "call",
  attr: "call",
  attribute: "call",
  name: "call",
  subst: "argument",
};

/** Gives undefined, and loads nothing, if no text names a language that has a grammar. */
export async function loadGrammars(texts: Iterable<string>): Promise<Grammars | undefined> {
  const wanted = grammarsNamedIn(texts);
  if (wanted.size === 0) return undefined;

  const { createLowlight } = await import("./lowlight.ts");
  const grammars = createLowlight();
  for (const { names, load } of wanted) grammars.register(names[0], (await load()).default);
  return grammars;
}

function grammarsNamedIn(texts: Iterable<string>): Set<Grammar> {
  const named = new Set<Grammar>();
  for (const text of texts) {
    if (text.search(NAMED_LANGUAGE) < 0) continue;
    for (const [, language = ""] of text.matchAll(NAMED_LANGUAGE)) {
      const grammar = grammarFor(language);
      const embedded = grammarFor(grammar?.embeds ?? "");
      if (grammar) named.add(grammar);
      if (embedded) named.add(embedded);
    }
  }
  return named;
}

export class Highlighter {
  private budget = MOST_COST_OF_PAGE;
  /** A block that the page repeats is paid for once. */
  private readonly blocks = new Map<string, readonly Token[]>();

  constructor(private readonly grammars: Grammars | undefined) {}

  /** Whether the colours of such a block depend on what the page has spent before it. */
  static isCostly(language: string | undefined): boolean {
    return grammarFor(language ?? "") !== undefined;
  }

  tokensOf(code: string, language: string | undefined): readonly Token[] {
    if (isStarlark(language, code)) return highlight(code);

    const name = grammarFor(language ?? "")?.names[0];
    if (name === undefined) return [{ text: code }];
    return remembered(this.blocks, `${name}\n${code}`, () => {
      const tree = this.treeOf(code, name);
      return tree ? flattened(tree) : [{ text: code }];
    });
  }

  private treeOf(code: string, name: string): Root | undefined {
    const cost = code.length * (code.length + COST_OF_CHARACTER);
    if (code.length > LONGEST_BLOCK || cost > this.budget) return undefined;
    this.budget -= cost;

    try {
      return this.grammars?.highlight(name, code, { prefix: "" });
    } catch {
      // A grammar that stumbles over odd code must not cost the page.
      return undefined;
    }
  }
}

/** The innermost scope with a colour decides. Scopes can nest too deeply for recursion. */
function flattened(tree: Root): Token[] {
  const tokens: Token[] = [];
  const pending: [Root | RootContent, Token["kind"]][] = [[tree, undefined]];

  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, outerKind] = next;
    if (node.type === "text") tokens.push({ text: node.value, kind: outerKind });
    if (!("children" in node)) continue;

    const kind = kindOf(node) ?? outerKind;
    for (const child of [...node.children].reverse()) pending.push([child, kind]);
  }
  return tokens;
}

function kindOf(node: Root | RootContent): Token["kind"] {
  const classes = node.type === "element" ? node.properties.className : undefined;
  return Array.isArray(classes) ? KINDS[String(classes[0])] : undefined;
}
