/** Shares a function's docstring out among its description, parameters, result and deprecation. */

import { remembered } from "../../base/memo.ts";
import { extended } from "../../base/objects.ts";
import type { Position } from "../../base/position.ts";
import { didYouMean } from "../../base/suggest.ts";
import type { Doc, DocstringFault, FunctionSymbol, Parameter } from "../../model/documentation.ts";
import { starredName } from "../../model/symbols.ts";
import { type BazelDocstring, readAsBazel } from "./bazel-docstring.ts";
import { listItem, type Passage, type SectionEntry } from "./entries.ts";
import { type Note, readNote, withRemarks } from "./notes.ts";
import { readSections } from "./sections.ts";

export interface DocstringOptions {
  /** Only what Bazel extracts is wanted. */
  readonly bazelViewOnly?: boolean;
  /** The indentation that trimming took from the docstring's later lines. */
  readonly margin?: number;
}

export type Locate = (place: Omit<Passage, "text">) => Position | undefined;

export const TYPEDEF_SUFFIX = ".TYPEDEF";

/** The usual indentation of the docstring of a top-level function. */
const USUAL_MARGIN = 4;

/** Makes the doc of one part of a docstring, from our reading of that part and from Bazel's. */
type MakeDoc = (passage: Passage | undefined, bazelText: string) => Doc | undefined;

/** `fn.doc` has the whole trimmed docstring, and the position of its first character. */
export function applyDocstring(fn: FunctionSymbol, options: DocstringOptions = {}): FunctionSymbol {
  const { doc: docstring, ...undocumented } = fn;
  if (!docstring?.markdown) return fn;

  const lines = docstring.markdown.split("\n");
  const bazel = readAsBazel(lines);
  if (bazel.readable && options.bazelViewOnly) return withBazelText(fn, bazel);

  const locate = locator(docstring.position, options.margin);
  const makeDoc = docMaker(bazel.readable, locate);
  const sections = readSections(lines, new Set(fn.parameters.map(({ name }) => name)));
  const { byName, strays } = groupEntries(sections.entries, fn.parameters);
  const takesKeywords = fn.parameters.some(({ kind }) => kind === "kwargs");

  const parameters = fn.parameters.map((parameter) => {
    const entries = byName.get(parameter.name) ?? [];
    const note = readNote(entries.map((entry) => entry.note).join(","));
    const passage = parameterText(entries, note, parameter.kind === "kwargs" ? strays : []);
    const doc = makeDoc(passage, bazel.parameters.get(starredName(parameter)) ?? "");
    if (options.bazelViewOnly) return extended(parameter, { doc });
    return withNote(doc ? extended(parameter, { doc }) : parameter, note);
  });

  // A type's docstring stays whole, so that its fields can be found at their lines.
  const description = fn.name.endsWith(TYPEDEF_SUFFIX)
    ? docstring.markdown
    : withItems(sections.description, takesKeywords ? [] : strays);
  const doc = makeDoc({ text: description, line: 0, column: 0 }, bazel.description);
  const returns = makeDoc(sections.returns, bazel.returns);
  // A `Deprecated:` with no text still deprecates.
  const deprecated =
    makeDoc(sections.deprecated, bazel.deprecated) ?? (sections.deprecated && { markdown: "" });

  const undescribed = fn.parameters.map(({ name }) => name).filter((name) => !byName.has(name));
  const faults = [
    ...refusalFaults(bazel, lines, locate),
    ...strays.flatMap((entry) => unknownParameter(entry, undescribed, takesKeywords, locate)),
  ];

  return extended(doc ? extended(undocumented, { doc }) : undocumented, {
    parameters,
    ...(returns && { returns: extended(fn.returns ?? {}, { doc: returns }) }),
    ...(deprecated && { deprecated }),
    ...(faults.length > 0 && { docstringFaults: faults }),
  });
}

/** Where Bazel refuses the docstring, it has no text of its own to remember. */
function docMaker(isReadableByBazel: boolean, locate: Locate): MakeDoc {
  return (passage, bazelText) => {
    const markdown = passage?.text ?? "";
    const differs = isReadableByBazel && bazelText !== markdown;
    if (!markdown && !differs) return undefined;

    const position = passage && locate(passage);
    return { markdown, ...(differs && { bazelText }), ...(position && { position }) };
  };
}

/** `keywords` are the entries that name no parameter, which `**kwargs` lists. */
function parameterText(
  entries: readonly SectionEntry[],
  { remarks }: Note,
  keywords: readonly SectionEntry[],
): Passage | undefined {
  const first = entries[0] ?? keywords[0];
  if (!first) return undefined;

  const own = entries.map(({ body }) => body.text).join("\n\n");
  return { ...first.body, text: withItems(withRemarks(own, remarks), keywords) };
}

/** Adds what the parentheses after its name say. */
function withNote(parameter: Parameter, note: Note): Parameter {
  const replacesDefault = note.default && parameter.default;
  const bazelDefault = parameter.bazelDefault ?? parameter.default;
  return {
    ...parameter,
    ...(note.type && !parameter.type && { type: note.type }),
    ...(note.positionalOnly && parameter.kind === "ordinary" && { kind: "positionalOnly" }),
    ...(replacesDefault && { default: note.default, bazelDefault }),
  };
}

function refusalFaults(
  { refusals }: BazelDocstring,
  lines: readonly string[],
  locate: Locate,
): DocstringFault[] {
  return refusals.map(({ line, message }) => {
    const column = Math.max(0, (lines[line] ?? "").search(/\S/));
    return { kind: "refusedByBazel", message, position: locate({ line, column }) };
  });
}

/** Turns places in a trimmed docstring into places in its file. */
export function locator(start: Position | undefined, margin = USUAL_MARGIN): Locate {
  return ({ line, column }) => {
    if (!start) return undefined;
    const firstColumn = line === 0 ? start.column : margin + 1;
    return { ...start, line: start.line + line, column: firstColumn + column };
  };
}

function withBazelText(fn: FunctionSymbol, bazel: BazelDocstring): FunctionSymbol {
  return {
    ...fn,
    doc: { markdown: bazel.description },
    parameters: fn.parameters.map((parameter) => {
      const markdown = bazel.parameters.get(starredName(parameter));
      return markdown ? extended(parameter, { doc: { markdown } }) : parameter;
    }),
    ...(bazel.returns && { returns: { ...fn.returns, doc: { markdown: bazel.returns } } }),
    ...(bazel.deprecated && { deprecated: { markdown: bazel.deprecated } }),
  };
}

/** `strays` are the entries that name no parameter. */
function groupEntries(
  entries: readonly SectionEntry[],
  parameters: readonly Parameter[],
): { byName: Map<string, SectionEntry[]>; strays: SectionEntry[] } {
  const names = new Set(parameters.map(({ name }) => name));
  const byName = new Map<string, SectionEntry[]>();
  const strays: SectionEntry[] = [];
  for (const entry of entries) {
    const name = entry.name.text;
    if (names.has(name)) remembered(byName, name, () => []).push(entry);
    else strays.push(entry);
  }
  return { byName, strays };
}

function withItems(text: string, entries: readonly SectionEntry[]): string {
  return [text, entries.map(listItem).join("\n")].filter(Boolean).join("\n\n");
}

/** With `**kwargs` any name may be an argument, so only a likely misspelling is a fault. */
function unknownParameter(
  { name }: SectionEntry,
  undocumented: readonly string[],
  takesKeywords: boolean,
  locate: Locate,
): DocstringFault[] {
  const hint = didYouMean(name.text, undocumented);
  if (takesKeywords && !hint) return [];

  const fault = `'Args:' describes '${name.text}', which is not a parameter`;
  const message = hint ? `${fault}. ${hint}` : fault;
  return [{ kind: "unknownParameter", message, position: locate(name) }];
}
