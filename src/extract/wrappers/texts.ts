/** Decides whose text describes a wrapper's parameters and keywords. */
import { extended } from "../../base/objects.ts";
import type { Doc, ForwardedAttribute, Parameter } from "../../model/documentation.ts";
import { asksToHide, takeKeywordDocs } from "../docs/index.ts";
import {
  type Flow,
  type ForwardTarget,
  isMainTarget,
  receivesKeywords,
  shareOneName,
  toRules,
} from "./targets.ts";

/** Another symbol's text in the place of `own`, which remains what Bazel extracts. */
export function borrow(doc: Doc | undefined, own?: Doc): Doc | undefined {
  if (!doc?.markdown || asksToHide(doc)) return undefined;
  return extended(doc, { bazelText: own?.bazelText ?? "" });
}

/** Whether two names differ only in what marks the inner half of a pair, as `_zip` and `zip` do. */
export function areNamesakes(a: string, b: string): boolean {
  const marks = /^_|_(?:impl|internal)$/g;
  return a.replace(marks, "") === b.replace(marks, "");
}

export interface DescribedKeywords {
  readonly attributes: ForwardedAttribute[];
  /** The text of `**kwargs`, without the entries for single keywords. */
  readonly kwargsDoc: Doc | undefined;
}

/** A wrapper may describe a keyword itself. The outermost that does so wins. */
export function withOwnDocs(
  listed: readonly ForwardedAttribute[],
  kwargsDoc: Doc | undefined,
  targets: readonly ForwardTarget[],
): DescribedKeywords {
  const names = new Set(listed.map(({ name }) => name));
  const innerDocs = targets.filter(receivesKeywords).map(({ keywordsDoc }) => keywordsDoc);
  const taken = [kwargsDoc, ...innerDocs].map((doc) => doc && takeKeywordDocs(doc, names));

  const attributes = listed.map((attribute) => {
    const describer = taken.find((entries) => entries?.docs.has(attribute.name));
    return describer ? { ...attribute, doc: describer.docs.get(attribute.name) } : attribute;
  });
  return { attributes, kwargsDoc: taken[0]?.rest };
}

/** An undocumented parameter takes the text of the attribute that it becomes. */
export function withInheritedDoc(parameter: Parameter, flows: readonly Flow[] = []): Parameter {
  const { name, kind } = parameter;
  if (parameter.doc?.markdown || kind === "kwargs" || kind === "varargs") return parameter;

  const described = fittingFlows(name, flows).filter(({ attribute }) => attribute.doc?.markdown);
  const source = described.find(({ target }) => isMainTarget(target)) ?? described[0];
  const doc = borrow(source?.attribute.doc, parameter.doc);
  return doc ? extended(parameter, { doc }) : parameter;
}

/** The flows to attributes whose text would fit the parameter. */
function fittingFlows(name: string, flows: readonly Flow[]): Flow[] {
  const namesakes = flows.filter(({ attribute }) => attribute.name === name);
  // `name` also goes into the names of other targets, and into many attributes.
  if (name === "name") return namesakes.filter(({ exact }) => exact);
  if (namesakes.length > 0) return namesakes;

  const rules = toRules(flows);
  return shareOneName(rules) ? rules : [];
}
