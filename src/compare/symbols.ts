/** Compares two releases of one symbol. */
import type {
  DocSymbol,
  Field,
  ModuleExtensionSymbol,
  SymbolKind,
} from "../model/documentation.ts";
import { doubtsAbout } from "../model/doubts.ts";
import { isDeprecated, kindInWords } from "../model/symbols.ts";
import { compareSignatures } from "./calls.ts";
import { code, type Finding, finding } from "./change.ts";
import { compareMembers } from "./members.ts";
import { signatureOf, tagSignature } from "./signature.ts";
import { compareTraits } from "./traits.ts";
import { compareTypes } from "./types.ts";

/** Kinds that can stand in for each other, because all that users do with them is to call them. */
const CALLABLE: ReadonlySet<SymbolKind> = new Set(["rule", "macro", "function", "repositoryRule"]);

/** A struct is one of these by what can be seen of its members and their documentation. */
const STRUCTS: ReadonlySet<SymbolKind> = new Set(["constant", "namespace", "type"]);

export function nounOf({ kind }: DocSymbol): string {
  return kind === "unknown" ? "symbol" : kindInWords(kind);
}

/** Whether the symbol may have members besides those that are listed. */
export function mayHaveMoreMembers(symbol: DocSymbol): boolean {
  return symbol.kind === "unknown" || doubtsAbout(symbol, "members").length > 0;
}

export function compareSymbol(before: DocSymbol, after: DocSymbol): Finding[] {
  if (before.kind === "unknown" || after.kind === "unknown") return [];
  if (after.doc?.removed) {
    if (before.doc?.removed) return [];
    return [finding("removed", `${nounOf(after)} removed`, { breaks: true })];
  }

  const findings: Finding[] = [];
  if (isDeprecated(after) && !isDeprecated(before)) {
    findings.push(finding("deprecated", `${nounOf(after)} deprecated`));
  }
  if (before.kind !== after.kind) {
    const breaks = !(CALLABLE.has(before.kind) && CALLABLE.has(after.kind));
    const isGuessed = [before, after].some((each) => doubtsAbout(each, "identity").length > 0);
    const uncertain = isGuessed || (STRUCTS.has(before.kind) && STRUCTS.has(after.kind));
    const phrase = `changed from ${nounOf(before)} to ${nounOf(after)}`;
    findings.push(finding("changed", phrase, { breaks, uncertain }));
    if (breaks) return findings;
  }

  const oldSignature = signatureOf(before);
  const newSignature = signatureOf(after);
  if (oldSignature && newSignature) findings.push(...compareSignatures(oldSignature, newSignature));
  if ("fields" in before && "fields" in after) findings.push(...compareFields(before, after));
  if (before.kind === "moduleExtension" && after.kind === "moduleExtension") {
    findings.push(...compareTagClasses(before, after));
  }
  if (before.kind === after.kind) findings.push(...compareTraits(before, after));
  return findings;
}

type WithFields = DocSymbol & { readonly fields: readonly Field[] };

function compareFields(before: WithFields, after: WithFields): Finding[] {
  const fieldsOf = (symbol: WithFields) =>
    symbol.fields.map((field) => ({ ...field, noun: "field" }));
  // A provider that declares no fields takes any.
  const isOpen = (symbol: WithFields): boolean =>
    mayHaveMoreMembers(symbol) || symbol.fields.length === 0;

  return compareMembers(fieldsOf(before), fieldsOf(after), {
    added: ({ name }) =>
      finding("added", `field ${code(name)} added`, { uncertain: isOpen(before) }),
    removed: ({ name }) =>
      finding("removed", `field ${code(name)} removed`, { breaks: true, uncertain: isOpen(after) }),
    changed: (was, is) =>
      compareTypes(`the type of field ${code(is.name)}`, was.type, is.type, "given"),
  });
}

function compareTagClasses(before: ModuleExtensionSymbol, after: ModuleExtensionSymbol): Finding[] {
  const tagsOf = (extension: ModuleExtensionSymbol) =>
    extension.tagClasses.map((tag) => ({ ...tag, noun: "tag class" }));

  return compareMembers(tagsOf(before), tagsOf(after), {
    added: ({ name }) =>
      finding("added", `tag class ${code(name)} added`, { uncertain: mayHaveMoreMembers(before) }),
    removed: ({ name }) =>
      finding("removed", `tag class ${code(name)} removed`, {
        breaks: true,
        uncertain: mayHaveMoreMembers(after),
      }),
    changed: (was, is) => {
      const findings = compareSignatures(tagSignature(before, was), tagSignature(after, is));
      return findings.map((found) => ({
        ...found,
        description: `tag class ${code(is.name)}: ${found.description}`,
      }));
    },
  });
}
