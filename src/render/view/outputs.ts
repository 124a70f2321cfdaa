/** A rule's implicit outputs, with a note on each placeholder in their names. */

import { isVisible, memberAnchor } from "../../link/members.ts";
import type { Attribute, RuleSymbol } from "../../model/documentation.ts";
import type { Words } from "../words.ts";
import type { PageContext } from "./context.ts";
import { codePart, filled } from "./phrases.ts";
import type { Phrase, SymbolView } from "./types.ts";

export function outputsOf(rule: RuleSymbol, context: PageContext): SymbolView["outputs"] {
  const files = (rule.outputs ?? []).map(({ key, template }) => ({
    template,
    expression: `ctx.outputs.${key}`,
  }));

  if (files.length === 0) {
    if (!rule.computedOutputs) return undefined;
    return { files, notes: [[{ text: context.words.computedOutputs }]] };
  }

  const placeholders = new Set(files.flatMap(({ template }) => template.match(/%\{\w+\}/g) ?? []));
  const notes = [...placeholders].map((placeholder) => noteOn(placeholder, rule, context));
  return { files, notes };
}

/** `placeholder` is such as `%{name}`. */
function noteOn(placeholder: string, rule: RuleSymbol, context: PageContext): Phrase {
  const name = placeholder.slice("%{".length, -"}".length);
  const attribute = rule.attributes.find((each) => each.name === name && isVisible(each));
  const anchor = memberAnchor(rule.name, name);
  const url = attribute && context.urlOf({ page: context.page, anchor });

  return filled(sentenceFor(name, attribute, context.words), {
    placeholder: codePart(placeholder),
    attribute: codePart(name, url),
  });
}

function sentenceFor(name: string, attribute: Attribute | undefined, words: Words): string {
  if (name === "dirname") return words.outputDirectory;
  if (name === "basename") return words.outputBasename;

  const holdsLabels = attribute?.type === "label" || attribute?.type === "label_list";
  return holdsLabels ? words.outputLabelPlaceholder : words.outputPlaceholder;
}
