/** Shares a function's docstring out among its description, parameters, result and deprecation. */

import type { Position } from "../../base/position.ts";
import { didYouMean } from "../../base/suggest.ts";
import type { Doc, DocstringFault, FunctionSymbol, Parameter } from "../../model/documentation.ts";
import { starredName } from "../../model/symbols.ts";
import { type BazelDocstring, readAsBazel } from "./bazel-docstring.ts";
import { listItem, type Passage, type SectionEntry } from "./entries.ts";
import { readNote, withRemarks } from "./notes.ts";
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

/** `fn.doc` has the whole trimmed docstring, and the position of its first character. */
export function applyDocstring(fn: FunctionSymbol, options: DocstringOptions = {}): FunctionSymbol {
  if (!fn.doc?.markdown) return fn;
  const lines = fn.doc.markdown.split("\n");
  const bazel = readAsBazel(lines);
  const accepted = bazel.readable;
  if (accepted && options.bazelViewOnly) return withBazelText(fn, bazel);

  const locate = locator(fn.doc.position, options.margin);
  const sections = readSections(lines, new Set(fn.parameters.map(({ name }) => name)));
  const docOf = (passage: Passage | undefined, extracted: string): Doc | undefined => {
    const markdown = passage?.text ?? "";
    if (!markdown && !(accepted && extracted)) return undefined;
    const position = passage && locate(passage);
    return {
      markdown,
      ...(accepted && extracted !== markdown && { bazelText: extracted }),
      ...(position && { position }),
    };
  };

  const { byName, strays } = groupEntries(sections.entries, fn.parameters);
  const takesKeywords = fn.parameters.some(({ kind }) => kind === "kwargs");
  const parameters = fn.parameters.map((parameter): Parameter => {
    const entries = byName.get(parameter.name) ?? [];
    const note = readNote(entries.map((entry) => entry.note).join(","));
    const keywords = parameter.kind === "kwargs" ? strays : [];
    const text = withItems(
      withRemarks(entries.map(({ body }) => body.text).join("\n\n"), note.remarks),
      keywords,
    );
    const start = (entries[0] ?? keywords[0])?.body;
    const doc = docOf(
      start && { ...start, text },
      bazel.parameters.get(starredName(parameter)) ?? "",
    );
    if (options.bazelViewOnly) return { ...parameter, doc };
    return {
      ...parameter,
      ...(doc && { doc }),
      ...(note.type && !parameter.type && { type: note.type }),
      ...(note.positionalOnly && parameter.kind === "ordinary" && { kind: "positionalOnly" }),
      ...(note.default &&
        parameter.default && {
          default: note.default,
          bazelDefault: parameter.bazelDefault ?? parameter.default,
        }),
    };
  });

  // A type's docstring stays whole, so that its fields can be found at their lines.
  const description = fn.name.endsWith(TYPEDEF_SUFFIX)
    ? fn.doc.markdown
    : withItems(sections.description, takesKeywords ? [] : strays);
  const doc = docOf({ text: description, line: 0, column: 0 }, bazel.description);
  const returns = docOf(sections.returns, bazel.returns);
  const deprecated =
    docOf(sections.deprecated, bazel.deprecated) ?? (sections.deprecated && { markdown: "" });
  const undocumented = fn.parameters.map(({ name }) => name).filter((name) => !byName.has(name));
  const faults = [
    ...bazel.refusals.map(({ line, message }): DocstringFault => {
      const column = Math.max(0, (lines[line] ?? "").search(/\S/));
      return { kind: "refusedByBazel", message, position: locate({ line, column }) };
    }),
    ...strays.flatMap((entry) => unknownParameter(entry, undocumented, takesKeywords, locate)),
  ];
  const { doc: _whole, ...rest } = fn;
  return {
    ...rest,
    ...(doc && { doc }),
    parameters,
    ...(returns && { returns: { ...fn.returns, doc: returns } }),
    ...(deprecated && { deprecated }),
    ...(faults.length > 0 && { docstringFaults: faults }),
  };
}

/** Turns places in a trimmed docstring into places in its file. */
export function locator(start: Position | undefined, margin = USUAL_MARGIN): Locate {
  return ({ line, column }) =>
    start && {
      ...start,
      line: start.line + line,
      column: column + (line === 0 ? start.column : margin + 1),
    };
}

function withBazelText(fn: FunctionSymbol, bazel: BazelDocstring): FunctionSymbol {
  return {
    ...fn,
    doc: { markdown: bazel.description },
    parameters: fn.parameters.map((parameter) => {
      const markdown = bazel.parameters.get(starredName(parameter));
      return markdown ? { ...parameter, doc: { markdown } } : parameter;
    }),
    ...(bazel.returns && { returns: { ...fn.returns, doc: { markdown: bazel.returns } } }),
    ...(bazel.deprecated && { deprecated: { markdown: bazel.deprecated } }),
  };
}

function groupEntries(
  entries: readonly SectionEntry[],
  parameters: readonly Parameter[],
): { byName: Map<string, SectionEntry[]>; strays: SectionEntry[] } {
  const names = new Set(parameters.map(({ name }) => name));
  const byName = new Map<string, SectionEntry[]>();
  const strays: SectionEntry[] = [];
  for (const entry of entries) {
    const name = entry.name.text;
    if (names.has(name) && !byName.has(name)) byName.set(name, []);
    (byName.get(name) ?? strays).push(entry);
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
  const message = `'Args:' describes '${name.text}', which is not a parameter${hint ? `. ${hint}` : ""}`;
  return [{ kind: "unknownParameter", message, position: locate(name) }];
}
