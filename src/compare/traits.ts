/** Compares what a symbol declares besides its members: toolchains, outputs, a value and so on. */
import type {
  AspectSymbol,
  ConstantSymbol,
  DocSymbol,
  RuleSymbol,
  SymbolPart,
} from "../model/documentation.ts";
import { doubtsAbout } from "../model/doubts.ts";
import { compareProviders, type Difference } from "./attributes.ts";
import { code, codeList, type Finding, finding, without } from "./change.ts";
import { compareTypes } from "./types.ts";

/** A list that a symbol declares, such as its toolchains. */
interface Trait {
  /** Completes "now …" and "no longer …". */
  readonly verb: string;
  readonly items: readonly string[];
  /** The part whose doubts make the list uncertain. */
  readonly part: SymbolPart;
  readonly lossBreaks?: boolean;
}

/** Both symbols are of one kind. */
export function compareTraits(before: DocSymbol, after: DocSymbol): Finding[] {
  const findings: Finding[] = [];
  const add = (part: SymbolPart, differences: readonly Difference[]): void => {
    const uncertain = isDoubted(before, part) || isDoubted(after, part);
    for (const { phrase, breaks } of differences) {
      findings.push(finding("changed", phrase, { breaks, uncertain }));
    }
  };

  const oldTraits = traitsOf(before);
  for (const [index, trait] of traitsOf(after).entries()) {
    add(trait.part, compareItems(oldTraits[index]?.items ?? [], trait));
  }

  if (before.kind === "rule" && after.kind === "rule") {
    add("other", compareAbilities(before, after));
  } else if (before.kind === "aspect" && after.kind === "aspect") {
    add("providers", compareProviders(before.requiredProviders, after.requiredProviders));
  } else if (before.kind === "constant" && after.kind === "constant") {
    add("value", compareConstants(before, after));
  } else if (before.kind === "function" && after.kind === "function") {
    const oldType = before.returns?.type;
    const newType = after.returns?.type;
    findings.push(...compareTypes("the result's type", oldType, newType, "given"));
  }
  return findings;
}

function isDoubted(symbol: DocSymbol, part: SymbolPart): boolean {
  if (part === "outputs" && symbol.kind === "rule" && symbol.computedOutputs) return true;
  return doubtsAbout(symbol, part).length > 0;
}

/** Symbols of one kind have the same traits in the same order. */
function traitsOf(symbol: DocSymbol): Trait[] {
  switch (symbol.kind) {
    case "rule": {
      const items = (symbol.outputs ?? []).map(({ template }) => template);
      return [
        ...analysisTraits(symbol),
        { verb: "has the implicit output", items, part: "outputs", lossBreaks: true },
      ];
    }
    case "aspect":
      return [
        ...analysisTraits(symbol),
        { verb: "propagates along", items: symbol.propagatesAlong, part: "other" },
      ];
    case "transition":
      return [
        { verb: "reads", items: symbol.inputs, part: "other" },
        { verb: "sets", items: symbol.outputs, part: "outputs" },
      ];
    default:
      return [];
  }
}

function analysisTraits({ provides = [], toolchains = [] }: RuleSymbol | AspectSymbol): Trait[] {
  const needed = toolchains.filter(({ optional }) => !optional);
  return [
    { verb: "advertises", items: provides.map(({ name }) => name), part: "providers" },
    { verb: "needs the toolchain", items: needed.map(({ label }) => label), part: "toolchains" },
  ];
}

function compareItems(had: readonly string[], { verb, items, lossBreaks }: Trait): Difference[] {
  const lost = without(had, items);
  const gained = without(items, had);
  const differences: Difference[] = [];
  if (lost.length > 0) {
    differences.push({
      phrase: `no longer ${verb} ${codeList(lost)}`,
      breaks: lossBreaks === true,
    });
  }
  if (gained.length > 0) {
    differences.push({ phrase: `now ${verb} ${codeList(gained)}`, breaks: false });
  }
  return differences;
}

const ABILITIES: Readonly<Record<string, (rule: RuleSymbol) => boolean>> = {
  "a test": (rule) => rule.test === true,
  executable: (rule) => rule.executable === true || rule.test === true,
  "a build setting": (rule) => rule.buildSetting !== undefined,
  "a command-line flag": (rule) => rule.buildSetting?.flag === true,
};

function compareAbilities(before: RuleSymbol, after: RuleSymbol): Difference[] {
  const differences: Difference[] = [];
  for (const [ability, holdsFor] of Object.entries(ABILITIES)) {
    const holds = holdsFor(after);
    if (holds === holdsFor(before)) continue;
    differences.push({ phrase: `is ${holds ? "now" : "no longer"} ${ability}`, breaks: !holds });
  }

  const oldType = before.buildSetting?.type;
  const newType = after.buildSetting?.type;
  if (oldType && newType && oldType !== newType) {
    const phrase = `its setting is now ${code(newType)}, not ${code(oldType)}`;
    differences.push({ phrase, breaks: true });
  }
  return differences;
}

function compareConstants(before: ConstantSymbol, after: ConstantSymbol): Difference[] {
  if (before.type !== after.type) {
    const phrase = `changed type from ${code(before.type)} to ${code(after.type)}`;
    return [{ phrase, breaks: true }];
  }
  return haveSameValue(before, after) ? [] : [{ phrase: "its value changed", breaks: false }];
}

/** A stored model may have the whole of a value that is now cut, so only what both have counts. */
function haveSameValue(a: ConstantSymbol, b: ConstantSymbol): boolean {
  if (a.value === b.value) return true;
  const beginsWith = (whole: ConstantSymbol, part: ConstantSymbol): boolean =>
    part.cut === true && !whole.cut && whole.value?.startsWith(part.value ?? "") === true;
  return beginsWith(a, b) || beginsWith(b, a);
}
