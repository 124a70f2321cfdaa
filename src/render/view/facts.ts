/** The labelled facts below a symbol's text, such as its providers and toolchains. */

import type { IndexedSymbol } from "../../link/symbol-index.ts";
import type {
  AspectSymbol,
  DocSymbol,
  FunctionSymbol,
  ProviderSymbol,
  RuleSymbol,
  SymbolReference,
  Toolchain,
} from "../../model/documentation.ts";
import { typeCode } from "./code.ts";
import type { PageContext } from "./context.ts";
import { forwardingTargets } from "./members.ts";
import {
  alternatives,
  codeList,
  codePart,
  factsOf,
  joined,
  labelPart,
  publicParts,
  someOf,
  transitionPhrase,
} from "./phrases.ts";
import type { Fact, Phrase } from "./types.ts";

const MOST_USES = 30;

export function symbolFacts(symbol: DocSymbol, context: PageContext): Fact[] {
  const { words } = context;
  switch (symbol.kind) {
    case "rule":
      return ruleFacts(symbol, context);
    case "aspect":
      return aspectFacts(symbol, context);
    case "provider":
      return providerFacts(symbol, context);
    case "function":
      return functionFacts(symbol, context);
    case "subrule":
      return factsOf([words.toolchains, toolchainList(symbol.toolchains, context)]);
    case "repositoryRule":
      return factsOf([words.environment, codeList(symbol.environ)]);
    case "transition":
      return factsOf(
        [words.reads, joined(symbol.inputs.map((label) => labelPart(label, context)))],
        [words.writes, joined(symbol.outputs.map((label) => labelPart(label, context)))],
      );
    case "constant": {
      const tokens = typeCode(symbol.type, context)?.tokens;
      return factsOf([words.valueType, tokens?.map(({ text, url }) => codePart(text, url))]);
    }
    default:
      return [];
  }
}

function ruleFacts(rule: RuleSymbol, context: PageContext): Fact[] {
  const { parent, buildSetting, cfg } = rule;
  const { words } = context;
  return factsOf(
    [words.extends, parent && publicParts([parent], context)],
    [words.buildSetting, buildSetting && [codePart(buildSetting.type)]],
    [words.provides, providerList(rule.provides, context)],
    [words.toolchains, toolchainList(rule.toolchains, context)],
    [words.configuration, transitionPhrase(cfg, context)],
  );
}

function aspectFacts(aspect: AspectSymbol, context: PageContext): Fact[] {
  const { words } = context;
  return factsOf(
    [words.propagatesAlong, codeList(aspect.propagatesAlong)],
    [words.appliesTo, alternatives(aspect.requiredProviders, context)],
    [words.provides, providerList(aspect.provides, context)],
    [words.toolchains, toolchainList(aspect.toolchains, context)],
  );
}

function providerFacts(provider: ProviderSymbol, context: PageContext): Fact[] {
  const { words, site } = context;
  const uses = site.linker.symbols.usesOf(provider);
  if (!uses) return [];

  // The attribute whose anchor is `my_rule-deps` is called `my_rule.deps`.
  const partOf = (use: IndexedSymbol) => codePart(use.anchor.replace("-", "."), context.urlOf(use));
  return factsOf(
    [words.providedBy, someOf(uses.providedBy, MOST_USES, partOf, context)],
    [words.requiredBy, someOf(uses.requiredBy, MOST_USES, partOf, context)],
  );
}

function functionFacts({ parameters, forwards }: FunctionSymbol, context: PageContext): Fact[] {
  // The entry of `**kwargs` says where they go, unless the author hid it.
  const showsKwargs = parameters.some(({ kind, doc }) => kind === "kwargs" && !doc?.hidden);
  if (showsKwargs) return [];
  return factsOf([context.words.forwardsTo, forwardingTargets(forwards, context)]);
}

function providerList(
  providers: readonly SymbolReference[] | undefined,
  context: PageContext,
): Phrase {
  return joined(publicParts(providers, context));
}

function toolchainList(toolchains: readonly Toolchain[] | undefined, context: PageContext): Phrase {
  const phrases = (toolchains ?? []).filter(isNamed).map(({ label, optional }) => {
    const part = labelPart(label, context);
    return optional ? [part, { text: ` (${context.words.optional})` }] : [part];
  });
  return joined(phrases);
}

/** For a toolchain type that could not be evaluated, the model has the expression instead. */
function isNamed({ label }: Toolchain): boolean {
  return /^[@/:]\S*$|^[A-Za-z]\w*(?:\.[A-Za-z]\w*)*$/.test(label);
}
