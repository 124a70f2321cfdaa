/**
 * Reads Bazel's export of its own API: a module for each type, each native rule and each group of
 * globals.
 */

import { ProblemError } from "../../base/problem.ts";
import { htmlToMarkdown } from "../../markdown/from-html.ts";
import { resolveLink } from "../../model/builtin-links.ts";
import type { DocModule, DocSymbol } from "../../model/documentation.ts";
import { inPathOrder } from "../../model/module-path.ts";
import { withoutDefaults } from "../../model/without-defaults.ts";
import { decodeMessage } from "../protobuf/decode.ts";
import { Builtins, type Type, type Value } from "./builtin-proto.ts";
import { describeFunction, describeGlobal, isRule, type ReadDoc, typeText } from "./describe.ts";

const HINT = "Give the builtin.pb that Bazel's own build exports.";

const GLOBAL_GROUPS = {
  all: "The names that Bazel predeclares in every file.",
  bzl: "The names that Bazel predeclares in `.bzl` files.",
  build: "The functions that Bazel predeclares in `BUILD` files, besides the rules.",
};

/** A module, before the links in its text can be resolved. */
interface Page {
  readonly folder: "globals" | "rules" | "types";
  readonly name: string;
  readonly summary?: string;
  symbols(doc: ReadDoc): DocSymbol[];
}

/** Throws a `ProblemError`. */
export function decodeBuiltins(bytes: Uint8Array, file: string): DocModule[] {
  const expected = "Bazel's export of its built-in API";
  const refuse = (cause: string): ProblemError =>
    new ProblemError({
      code: "invalid-protobuf",
      severity: "error",
      message: `This is not ${expected}: ${cause}.`,
      position: { file, line: 1, column: 1 },
      hint: HINT,
    });
  const builtins = decodeMessage(Builtins, bytes, { file, expected, hint: HINT });
  const pages = pagesOf(named(builtins.type), named(builtins.global));
  if (pages.length === 0) throw refuse("it has no type and no global");
  try {
    return withoutDefaults(linkPages(pages)).sort(inPathOrder);
  } catch (error) {
    throw error instanceof RangeError ? refuse("its HTML is nested too deeply") : error;
  }
}

/** Names become file names, so only identifiers will do. The export has a nameless global. */
function named<T extends { readonly name?: string }>(
  entries: readonly T[] = [],
): (T & { name: string })[] {
  return entries.filter((entry): entry is T & { name: string } =>
    /^\w{1,100}$/.test(entry.name ?? ""),
  );
}

function pagesOf(
  types: readonly (Type & { name: string })[],
  globals: readonly (Value & { name: string })[],
): Page[] {
  const groups = Object.entries(GLOBAL_GROUPS).flatMap(([name, summary]): Page[] => {
    const values = globals.filter(
      (value) => !isRule(value) && (value.apiContext ?? "all") === name,
    );
    const symbols = (doc: ReadDoc): DocSymbol[] =>
      values.map((value) => describeGlobal(value, doc));
    return values.length > 0 ? [{ folder: "globals", name, summary, symbols }] : [];
  });
  const rules = globals.filter(isRule).map(
    (rule): Page => ({
      folder: "rules",
      name: rule.name,
      symbols: (doc) => [describeGlobal(rule, doc)],
    }),
  );
  // Of two types with one name, the larger gets the plain address.
  const largestFirst = types.toSorted((a, b) => (b.field?.length ?? 0) - (a.field?.length ?? 0));
  return [
    ...groups,
    ...rules,
    ...largestFirst.map(
      (type): Page => ({
        folder: "types",
        name: type.name,
        symbols: (doc) => describeType(type, doc),
      }),
    ),
  ];
}

function describeType(
  { name, field, doc: html }: Type & { name: string },
  doc: ReadDoc,
): DocSymbol[] {
  const members = named(field);
  const fields = members
    .filter((member) => !member.callable)
    .map((member) => ({ name: member.name, doc: doc(member.doc), type: typeText(member.type) }));
  const methods = members
    .filter((member) => member.callable && !isRule(member))
    .map((method) => describeFunction(`${name}.${method.name}`, method, doc));
  // `native` repeats every rule, which has a page of its own.
  const rules = members
    .filter(isRule)
    .map((rule) => `[\`${rule.name}\`](bzl:?//rules:${rule.name}.bzl%${rule.name})`);
  const paragraphs = [
    doc(html)?.markdown,
    rules.length > 0 && `It also has these rules: ${rules.join(", ")}.`,
  ];
  const markdown = paragraphs.filter(Boolean).join("\n\n");
  return [{ kind: "type", name, doc: markdown ? { markdown } : undefined, fields }, ...methods];
}

/** Gives each page its place first, so that any text can then link to any page. */
function linkPages(pages: readonly Page[]): DocModule[] {
  const taken = new Set<string>();
  const targets = { types: new Map<string, string>(), globals: new Map<string, string>() };
  const placed = pages.map((page) => {
    let stem = page.name;
    while (taken.has(`${page.folder}/${stem}`.toLowerCase())) stem += "_";
    taken.add(`${page.folder}/${stem}`.toLowerCase());
    const label = `//${page.folder}:${stem}.bzl`;
    const index = page.folder === "types" ? targets.types : targets.globals;
    for (const name of page.symbols(() => undefined).flatMap(linkableNames)) {
      if (!index.has(name)) index.set(name, label);
    }
    return { page, label, path: `${page.folder}/${stem}.bzl` };
  });

  // Every rule repeats the text of the common attributes.
  const converted = new Map<string, string>();
  return placed.map(({ page, label, path }) => {
    const owner = page.folder === "types" ? page.name : undefined;
    const symbols = page.symbols((html = "") => {
      const key = `${owner} ${html}`;
      const markdown =
        converted.get(key) ?? htmlToMarkdown(html, (href) => resolveLink(href, targets, owner));
      converted.set(key, markdown);
      return markdown ? { markdown } : undefined;
    });
    return {
      path,
      label,
      builtin: true,
      doc: page.summary ? { markdown: page.summary } : undefined,
      symbols,
    };
  });
}

function linkableNames(symbol: DocSymbol): string[] {
  return [symbol.name, ...membersOf(symbol).map(({ name }) => `${symbol.name}.${name}`)];
}

function membersOf(symbol: DocSymbol): readonly { readonly name: string }[] {
  if ("attributes" in symbol) return symbol.attributes;
  if ("parameters" in symbol) return symbol.parameters;
  return "fields" in symbol ? symbol.fields : [];
}
