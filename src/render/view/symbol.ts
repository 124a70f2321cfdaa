/** One symbol's entry on its module's page. */
import { memberAnchor } from "../../link/members.ts";
import type { IndexedSymbol } from "../../link/symbol-index.ts";
import { encodePath, safeUrl, sourceLink } from "../../link/urls.ts";
import type { DocModule, DocSymbol, RuleSymbol, Toolchain } from "../../model/documentation.ts";
import { fill, type Words } from "../words.ts";
import { isWrapperMacro, loadLine, minimalCallOf, signatureOf } from "./calls.ts";
import type { PageContext } from "./context.ts";
import { describe } from "./described.ts";
import {
  alternatives,
  codePart,
  factsOf,
  filled,
  joined,
  referencePart,
  someOf,
  typeCode,
} from "./phrases.ts";
import { forwardingTargets, sectionsOf } from "./sections.ts";
import type { Fact, Listing, Phrase, SymbolView } from "./types.ts";

const MOST_USES = 30;

/** To its callers a function that wraps a rule is a macro, like a symbolic one. */
export function shownKind(symbol: DocSymbol): DocSymbol["kind"] {
  return symbol.kind === "function" && isWrapperMacro(symbol) ? "macro" : symbol.kind;
}

export function kindLabel(symbol: DocSymbol, words: Words, parent?: DocSymbol): string {
  return symbol.kind === "function" && parent?.kind === "type"
    ? words.method
    : words[shownKind(symbol)];
}

export function issueLink(name: string, { site, words }: PageContext): string | undefined {
  const title = (): string => encodePath(fill(words.issueTitle, { name })).replaceAll("+", "%2B");
  return site.options.issuesUrl && safeUrl(site.options.issuesUrl.replaceAll("{title}", title));
}

export function symbolView(
  { symbol, parent }: { symbol: DocSymbol; parent?: DocSymbol },
  children: readonly Listing[],
  module: DocModule,
  context: PageContext,
): SymbolView {
  const { words } = context;
  const { name, position } = symbol;
  const traits = [
    symbol.kind === "rule" && (symbol.test ? words.test : symbol.executable && words.executable),
    symbol.kind === "rule" && symbol.buildSetting?.flag && words.flag,
    symbol.kind === "macro" && symbol.finalizer && words.finalizer,
  ];
  const deprecation = symbol.kind === "function" ? symbol.deprecated : undefined;
  const described = describe(symbol.doc, { level: 3, symbol, traits, deprecation }, context);
  const unknowns = symbol.kind === "unknown" ? [symbol.expression] : (symbol.incomplete ?? []);
  const returns = symbol.kind === "function" ? symbol.returns : undefined;
  // A definition in another repository has no address here, so the link goes to the module that exports it.
  const source =
    position && !position.repository
      ? position
      : position && { file: module.path, line: undefined };
  return {
    name,
    ...context.anchored(name),
    kind: shownKind(symbol),
    kindLabel: kindLabel(symbol, words, parent),
    ...described,
    badges: [
      ...described.badges,
      ...(unknowns.length > 0 ? [{ kind: "incomplete", label: words.incomplete } as const] : []),
    ],
    load: loadLine(symbol, module),
    signature: signatureOf(symbol, context),
    minimalCall: minimalCallOf(symbol),
    incomplete:
      unknowns.length > 0 ? someOf(unknowns, 5, (text) => codePart(text), context) : undefined,
    facts: symbolFacts(symbol, context),
    sections: sectionsOf(symbol, context),
    returns:
      returns?.type || returns?.doc?.markdown
        ? {
            type: typeCode(returns.type, context),
            doc: context.write(returns.doc?.markdown, { level: 4 }, symbol),
          }
        : undefined,
    outputs: symbol.kind === "rule" ? outputsOf(symbol, context) : undefined,
    children,
    sourceUrl: source && sourceLink(context.site.options.sourceUrl, source.file, source.line),
    issueUrl: issueLink(`${name} (${module.path})`, context),
  };
}

function symbolFacts(symbol: DocSymbol, context: PageContext): Fact[] {
  const { words } = context;
  const provides =
    "provides" in symbol
      ? symbol.provides?.map((provider) => referencePart(provider, context))
      : [];
  const toolchain = ({ label, optional }: Toolchain): Phrase =>
    optional ? [codePart(label), { text: ` (${words.optional})` }] : [codePart(label)];
  const common = [
    [words.provides, joined(provides ?? [])],
    [words.toolchains, joined(("toolchains" in symbol && symbol.toolchains?.map(toolchain)) || [])],
  ] as const;
  switch (symbol.kind) {
    case "rule":
      return factsOf(
        [words.extends, symbol.parent && [referencePart(symbol.parent, context)]],
        [words.buildSetting, symbol.buildSetting && [symbol.buildSetting.type]],
        ...common,
        [
          words.configuration,
          symbol.cfg ? [referencePart({ name: symbol.cfg }, context)] : undefined,
        ],
      );
    case "aspect":
      return factsOf(
        [words.propagatesAlong, symbol.propagatesAlong],
        [words.appliesTo, alternatives(symbol.requiredProviders, context)],
        ...common,
      );
    case "provider": {
      const uses = context.site.linker.symbols.usesOf(symbol);
      const part = (entry: IndexedSymbol): Phrase[number] =>
        codePart(entry.anchor.replace("-", "."), context.urlOf(entry));
      return factsOf(
        [words.providedBy, uses && someOf(uses.providedBy, MOST_USES, part, context)],
        [words.requiredBy, uses && someOf(uses.requiredBy, MOST_USES, part, context)],
      );
    }
    case "function": {
      const isShown = symbol.parameters.some(({ kind, doc }) => kind === "kwargs" && !doc?.hidden);
      return factsOf([
        words.forwardsTo,
        isShown ? undefined : forwardingTargets(symbol.forwards, context),
      ]);
    }
    case "repositoryRule":
      return factsOf([words.environment, symbol.environ]);
    case "transition":
      return factsOf([words.reads, symbol.inputs], [words.writes, symbol.outputs]);
    case "constant": {
      const type = typeCode(symbol.type, context)?.tokens.map(({ text, url }) =>
        codePart(text, url),
      );
      return factsOf([words.valueType, type]);
    }
    default:
      return factsOf(...common);
  }
}

function outputsOf(rule: RuleSymbol, context: PageContext): SymbolView["outputs"] {
  const { words } = context;
  const files = (rule.outputs ?? []).map(({ key, template }) => ({
    template,
    expression: `ctx.outputs.${key}`,
  }));
  if (files.length === 0)
    return rule.computedOutputs ? { files, notes: [[{ text: words.computedOutputs }]] } : undefined;
  const placeholders = new Set(files.flatMap(({ template }) => template.match(/%\{\w+\}/g) ?? []));
  const notes = [...placeholders].map((placeholder) => {
    const name = placeholder.slice(2, -1);
    const attribute = rule.attributes.find((each) => each.name === name && !each.doc?.hidden);
    const url =
      attribute && context.urlOf({ page: context.page, anchor: memberAnchor(rule.name, name) });
    const phrase = placeholderPhrase(name, attribute?.type, words);
    return filled(phrase, { placeholder: codePart(placeholder), attribute: codePart(name, url) });
  });
  return { files, notes };
}

function placeholderPhrase(name: string, type: string | undefined, words: Words): string {
  if (name === "dirname") return words.outputDirectory;
  if (name === "basename") return words.outputBasename;
  return type === "label" || type === "label_list"
    ? words.outputLabelPlaceholder
    : words.outputPlaceholder;
}
