/** Compares two releases of one symbol. */
import type { DocSymbol, Field, SymbolKind, TagClass } from "../model/documentation.ts";
import { isDeprecated } from "../model/symbols.ts";
import { compareProviders } from "./attributes.ts";
import { compareSignatures, type Signature } from "./calls.ts";
import { code, codeList, type Finding, finding, without } from "./change.ts";
import { compareMembers } from "./members.ts";
import { compareTypes } from "./types.ts";

/** Kinds that can stand in for each other, because all that users do with them is to call them. */
const CALLABLE: ReadonlySet<SymbolKind> = new Set(["rule", "macro", "function", "repositoryRule"]);

export function nounOf({ kind }: DocSymbol): string {
  if (kind === "unknown") return "symbol";
  return kind.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function isIncomplete(symbol: DocSymbol): boolean {
  return symbol.kind === "unknown" || (symbol.incomplete?.length ?? 0) > 0;
}

export function compareSymbol(before: DocSymbol, after: DocSymbol): Finding[] {
  const findings: Finding[] = [];
  if (before.kind === "unknown" || after.kind === "unknown") return findings;
  if (after.doc?.removed) {
    return before.doc?.removed
      ? findings
      : [finding("removed", `${nounOf(after)} removed`, { breaks: true })];
  }
  if (isDeprecated(after) && !isDeprecated(before))
    findings.push(finding("deprecated", `${nounOf(after)} deprecated`));
  if (before.kind !== after.kind) {
    const kinds = new Set([before.kind, after.kind]);
    const breaks = !(CALLABLE.has(before.kind) && CALLABLE.has(after.kind));
    // A struct is a constant, a namespace or a type by what can be seen of its members and their documentation.
    const uncertain = [...kinds].every(
      (kind) => kind === "constant" || kind === "namespace" || kind === "type",
    );
    findings.push(
      finding("changed", `changed from ${nounOf(before)} to ${nounOf(after)}`, {
        breaks,
        uncertain,
      }),
    );
    if (breaks) return findings;
  }
  const [old, now] = [signatureOf(before), signatureOf(after)];
  if (old && now) findings.push(...compareSignatures(old, now));
  if ("fields" in before && "fields" in after) findings.push(...compareFields(before, after));
  if ("tagClasses" in before && "tagClasses" in after)
    findings.push(...compareTagClasses(before, after));
  if (before.kind === after.kind) findings.push(...compareTraits(before, after));
  return findings;
}

function signatureOf(symbol: DocSymbol): Signature | undefined {
  const incomplete = isIncomplete(symbol);
  if ("attributes" in symbol) {
    return {
      attributes: symbol.attributes,
      takesCommonAttributes: symbol.kind === "rule",
      incomplete,
    };
  }
  if (symbol.kind === "function")
    return { parameters: symbol.parameters, forwards: symbol.forwards, incomplete };
  if (symbol.kind === "subrule") return { parameters: symbol.parameters, incomplete };
  return symbol.kind === "provider" && symbol.init
    ? { parameters: symbol.init.parameters, incomplete }
    : undefined;
}

type WithFields = DocSymbol & { readonly fields: readonly Field[] };

function compareFields(before: WithFields, after: WithFields): Finding[] {
  const fields = (symbol: WithFields) =>
    symbol.fields.map((field) => ({ ...field, noun: "field" }));
  // A provider that declares no fields takes any.
  const isOpen = (symbol: WithFields): boolean =>
    isIncomplete(symbol) || symbol.fields.length === 0;
  return compareMembers(fields(before), fields(after), {
    added: ({ name }) =>
      finding("added", `field ${code(name)} added`, { uncertain: isOpen(before) }),
    removed: ({ name }) =>
      finding("removed", `field ${code(name)} removed`, { breaks: true, uncertain: isOpen(after) }),
    changed: (was, is) =>
      compareTypes(`the type of field ${code(is.name)}`, was.type, is.type, "given"),
  });
}

type WithTagClasses = DocSymbol & { readonly tagClasses: readonly TagClass[] };

function compareTagClasses(before: WithTagClasses, after: WithTagClasses): Finding[] {
  const tags = (symbol: WithTagClasses) =>
    symbol.tagClasses.map((tag) => ({
      ...tag,
      noun: "tag class",
      incomplete: isIncomplete(symbol),
    }));
  return compareMembers(tags(before), tags(after), {
    added: ({ name }) =>
      finding("added", `tag class ${code(name)} added`, { uncertain: isIncomplete(before) }),
    removed: ({ name }) =>
      finding("removed", `tag class ${code(name)} removed`, {
        breaks: true,
        uncertain: isIncomplete(after),
      }),
    changed: (was, is) =>
      compareSignatures(was, is).map((found) => ({
        ...found,
        description: `tag class ${code(is.name)}: ${found.description}`,
      })),
  });
}

/** The lists that a symbol declares. */
function traitsOf(
  symbol: DocSymbol,
): { verb: string; items: readonly string[]; lossBreaks?: boolean }[] {
  switch (symbol.kind) {
    case "rule":
    case "aspect": {
      const toolchains = (symbol.toolchains ?? [])
        .filter(({ optional }) => !optional)
        .map(({ label }) => label);
      return [
        { verb: "advertises", items: (symbol.provides ?? []).map(({ name }) => name) },
        { verb: "needs the toolchain", items: toolchains },
        symbol.kind === "aspect"
          ? { verb: "propagates along", items: symbol.propagatesAlong }
          : {
              verb: "has the implicit output",
              items: (symbol.outputs ?? []).map((o) => o.template),
              lossBreaks: true,
            },
      ];
    }
    case "transition":
      return [
        { verb: "reads", items: symbol.inputs },
        { verb: "sets", items: symbol.outputs },
      ];
    default:
      return [];
  }
}

function compareTraits(before: DocSymbol, after: DocSymbol): Finding[] {
  const findings: Finding[] = [];
  const uncertain = [before, after].some(
    (s) => isIncomplete(s) || (s.kind === "rule" && s.computedOutputs),
  );
  const add = (phrase: string, breaks: boolean): void => {
    findings.push(finding("changed", phrase, { breaks, uncertain }));
  };
  const old = traitsOf(before);
  traitsOf(after).forEach(({ verb, items, lossBreaks = false }, index) => {
    const had = old[index]?.items ?? [];
    const [lost, gained] = [without(had, items), without(items, had)];
    if (lost.length) add(`no longer ${verb} ${codeList(lost)}`, lossBreaks);
    if (gained.length) add(`now ${verb} ${codeList(gained)}`, false);
  });
  if (before.kind === "rule" && after.kind === "rule") {
    const [was, is] = [before.buildSetting, after.buildSetting];
    const abilities = [
      ["a test", before.test, after.test],
      ["executable", before.executable || before.test, after.executable || after.test],
      ["a build setting", was, is],
      ["a command-line flag", was?.flag, is?.flag],
    ] as const;
    for (const [ability, had, has] of abilities) {
      if (!had !== !has) add(`is ${has ? "now" : "no longer"} ${ability}`, !has);
    }
    if (was && is && was.type !== is.type)
      add(`its setting is now ${code(is.type)}, not ${code(was.type)}`, true);
  } else if (before.kind === "aspect" && after.kind === "aspect") {
    const providers = compareProviders(before.requiredProviders, after.requiredProviders);
    if (providers) add(providers.phrase, providers.breaks);
  } else if (before.kind === "function" && after.kind === "function") {
    findings.push(
      ...compareTypes("the result's type", before.returns?.type, after.returns?.type, "given"),
    );
  } else if (before.kind === "constant" && after.kind === "constant") {
    if (before.type !== after.type)
      add(`changed type from ${code(before.type)} to ${code(after.type)}`, true);
    else if (before.value !== after.value) add("its value changed", false);
  }
  return findings;
}
