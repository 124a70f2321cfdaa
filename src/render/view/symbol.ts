/** One symbol's entry on its module's page. */

import type { DocModule, DocSymbol } from "../../model/documentation.ts";
import type { Words } from "../words.ts";
import { loadLine, minimalCallOf } from "./calls.ts";
import { typeCode } from "./code.ts";
import type { PageContext } from "./context.ts";
import { type Description, describe } from "./described.ts";
import { symbolFacts } from "./facts.ts";
import { kindLabel, shownKind } from "./kinds.ts";
import type { SymbolNode } from "./order.ts";
import { outputsOf } from "./outputs.ts";
import { codePart, someOf } from "./phrases.ts";
import { issueUrlOf, sourceUrlOf } from "./repository.ts";
import { sectionsOf } from "./sections.ts";
import { signatureOf } from "./signatures.ts";
import type { Badge, Listing, Phrase, SymbolView } from "./types.ts";

const MOST_EXPRESSIONS = 5;

export function symbolView(
  { symbol, parent }: SymbolNode,
  children: readonly Listing[],
  module: DocModule,
  context: PageContext,
): SymbolView {
  const { words } = context;
  const { name } = symbol;

  const traits = traitsOf(symbol, words);
  const deprecation = symbol.kind === "function" ? symbol.deprecated : undefined;
  const described = describe(symbol.doc, { level: 3, symbol, traits, deprecation }, context);

  const incomplete = unevaluatedExpressions(symbol, context);
  const doubtBadges: Badge[] = incomplete ? [{ kind: "incomplete", label: words.incomplete }] : [];

  return {
    name,
    ...context.anchored(name),
    kind: shownKind(symbol),
    kindLabel: kindLabel(symbol, words, parent),
    ...described,
    badges: [...described.badges, ...doubtBadges],
    load: loadLine(symbol, module),
    signature: signatureOf(symbol, context),
    minimalCall: minimalCallOf(symbol),
    incomplete,
    facts: symbolFacts(symbol, context),
    sections: sectionsOf(symbol, context),
    returns: returnsOf(symbol, context),
    outputs: symbol.kind === "rule" ? outputsOf(symbol, context) : undefined,
    children,
    sourceUrl: definitionUrl(symbol, module, context),
    issueUrl: issueUrlOf(`${name} (${module.path})`, context),
  };
}

function traitsOf(symbol: DocSymbol, words: Words): Description["traits"] {
  if (symbol.kind === "macro") return [symbol.finalizer && words.finalizer];
  if (symbol.kind !== "rule") return [];

  // Every test is executable, so a test needs only its own badge.
  const runs = symbol.test ? words.test : symbol.executable && words.executable;
  return [runs, symbol.buildSetting?.flag && words.flag];
}

function unevaluatedExpressions(symbol: DocSymbol, context: PageContext): Phrase | undefined {
  const expressions = symbol.kind === "unknown" ? [symbol.expression] : symbol.incomplete;
  if (!expressions?.length) return undefined;
  return someOf(expressions, MOST_EXPRESSIONS, (text) => codePart(text), context);
}

function returnsOf(symbol: DocSymbol, context: PageContext): SymbolView["returns"] {
  const { type, doc } = (symbol.kind === "function" && symbol.returns) || {};
  if (!type && !doc?.markdown) return undefined;
  return {
    type: typeCode(type, context),
    doc: context.write(doc?.markdown, { level: 4 }, symbol),
  };
}

function definitionUrl(
  { position }: DocSymbol,
  module: DocModule,
  context: PageContext,
): string | undefined {
  if (!position) return undefined;

  // A definition in another repository has no address here, so the link goes to its re-export.
  if (position.repository) return sourceUrlOf(module.path, undefined, context);
  return sourceUrlOf(position.file, position.line, context);
}
