/** One symbol's entry on its module's page. */

import type { DocModule, DocSymbol } from "../../model/documentation.ts";
import type { Words } from "../words.ts";
import { loadLine, minimalCallOf } from "./calls.ts";
import { codeOf, typeCode } from "./code.ts";
import type { PageContext } from "./context.ts";
import { type Description, describe } from "./described.ts";
import { symbolFacts } from "./facts.ts";
import { kindLabel, shownKind } from "./kinds.ts";
import { extensionSnippet } from "./module-file.ts";
import { withNotices } from "./notices.ts";
import type { SymbolNode } from "./order.ts";
import { outputsOf } from "./outputs.ts";
import { guideFacts } from "./own-guide.ts";
import { codePart, someOf } from "./phrases.ts";
import { homeLine, reexportLine, wrappedRuleLine } from "./provenance.ts";
import { issueUrlOf, sourceUrlOf } from "./repository.ts";
import { hasContent, sectionsOf } from "./sections.ts";
import { signatureOf } from "./signatures.ts";
import type { Code, Listing, Phrase, SymbolView, UsageView } from "./types.ts";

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

  const notices = withNotices(symbol, sectionsOf(symbol, context), context);
  const home = homeLine(symbol, context);
  const [usage, ...moreUsages] = home ? [] : usagesOf(symbol, context);
  const { anchor, url } = context.anchored(name);

  // Spelled out, because the properties after a spread are added one by one, which is slow.
  return {
    name,
    anchor,
    url,
    kind: shownKind(symbol),
    kindLabel: kindLabel(symbol, words, parent),
    doc: described.doc,
    badges: described.badges,
    warnings: described.warnings,
    history: described.history,
    home,
    load: usableLoadLine(symbol, module, context),
    snippet:
      symbol.kind === "moduleExtension" ? extensionSnippet(symbol, module, context) : undefined,
    signature: signatureOf(symbol, context),
    minimalCall: minimalCallOf(symbol, usage !== undefined),
    usage,
    moreUsages,
    incomplete: unevaluatedExpressions(symbol, context),
    notes: [...ownNotes(symbol, context), ...notices.notes],
    facts: [...guideFacts(symbol, context), ...symbolFacts(symbol, context)],
    sections: notices.sections.filter(hasContent),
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

/** Nobody outside can load a restricted module, but they can load the symbol from its home. */
function usableLoadLine(
  symbol: DocSymbol,
  module: DocModule,
  context: PageContext,
): Code | undefined {
  const home = module.restricted ? context.site.linker.symbols.homeOf(symbol) : undefined;
  if (home?.page.module) return loadLine(home.symbol, home.page.module);
  return loadLine(symbol, module);
}

function usagesOf({ usages = [] }: DocSymbol, context: PageContext): UsageView[] {
  return usages.map(({ file, line, code }) => {
    return { file, line, code: codeOf(code), sourceUrl: sourceUrlOf(file, line, context) };
  });
}

function ownNotes(symbol: DocSymbol, context: PageContext): Phrase[] {
  if (symbol.kind === "constant" && symbol.cut) return [[{ text: context.words.valueIsCut }]];

  const line =
    symbol.kind === "unknown" ? reexportLine(symbol, context) : wrappedRuleLine(symbol, context);
  return line ? [line] : [];
}

/** Our own templates show `notes` instead, but users' templates may show these. */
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
