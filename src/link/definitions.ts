/**
 * Lets a link definition or a footnote reach beyond the piece of text that holds it.
 *
 * An author sees one document, as Stardoc's page is one, while the model has a text for each
 * parameter and notice. So a text that says `[the format][fmt]` and has no `[fmt]: …` line gets a
 * copy of the nearest one at its end. After that each text stands alone.
 */
import { remembered } from "../base/memo.ts";
import { normalisedLabel } from "../markdown/outline.ts";
import { readMarkdown } from "../markdown/reader.ts";
import { openFenceOf } from "../markdown/source.ts";
import type { DocModule, DocSymbol } from "../model/documentation.ts";
import { type DocText, textsAbout, textsOf } from "./members.ts";
import { folderOf } from "./pages.ts";
import { originKey } from "./symbol-index.ts";
import { relativeUrl } from "./urls.ts";

/** The source of each definition, by its label. A footnote's label begins with `^`. */
type Definitions = ReadonlyMap<string, string>;

/** A module that exports a symbol, and has definitions on its page. */
interface Exporter {
  readonly folder: string;
  readonly definitions: Definitions;
}

/** Any words in brackets, unless a destination follows. */
const LABEL_USE = /\[([^[\]]{1,999})\](?!\()/g;
const MAY_DEFINE = /^[ >]*\[[^\]\n]+\]:/m;
/** For one text, so that a long footnote cannot be copied without end. */
const MOST_CHARACTERS_ADDED = 20_000;
/** For one symbol, which thousands of modules might export. */
const MOST_EXPORTERS = 16;
/** A link definition up to its destination, if that is a relative path. */
const BEFORE_RELATIVE_PATH = /^\[(?!\^)[^\]]+\]:\s*<?(?=[\w.])(?![\w+.-]+:)/;

/** A module that gains nothing stays the same object. */
export function withSharedDefinitions(modules: readonly DocModule[]): DocModule[] {
  const ofPages = modules.map((module) => definitionsIn(textsOf(module)));
  if (ofPages.every(({ size }) => size === 0)) return [...modules];

  // rules_go defines its links in a module that only re-exports its rules for Stardoc.
  const byOrigin = new Map<string, Exporter[]>();
  for (const [index, { path, symbols }] of modules.entries()) {
    const definitions = ofPages[index];
    if (!definitions?.size) continue;

    const exporter = { folder: folderOf(path), definitions };
    for (const { origin } of symbols) {
      const key = originKey(origin);
      if (key) remembered(byOrigin, key, () => []).push(exporter);
    }
  }

  return modules.map((module, index) => {
    const ofPage = ofPages[index] ?? new Map();
    const borrowed = new Map<Exporter, Definitions>();
    const borrow = (exporter: Exporter): Definitions => {
      return remembered(borrowed, exporter, () => seenFrom(folderOf(module.path), exporter));
    };

    const symbols = module.symbols.map((symbol) => {
      const exporters = originsOfText(symbol).flatMap((key) => byOrigin.get(key) ?? []);
      const elsewhere = exporters.slice(0, MOST_EXPORTERS).map(borrow);
      if (ofPage.size === 0 && elsewhere.length === 0) return symbol;
      return completeAll(symbol, [definitionsIn(textsAbout(symbol)), ofPage, ...elsewhere]);
    });
    const doc = completeAll(module.doc, [ofPage]);
    const isSame = doc === module.doc && symbols.every((each, at) => each === module.symbols[at]);
    return isSame ? module : { ...module, doc, symbols };
  });
}

/** A relative path starts from the folder of the module that wrote it. */
function seenFrom(folder: string, exporter: Exporter): Definitions {
  if (folder === exporter.folder) return exporter.definitions;

  const way = relativeUrl(folder, exporter.folder);
  const moved = [...exporter.definitions].map(([label, source]) => {
    return [label, source.replace(BEFORE_RELATIVE_PATH, (start) => start + way)] as const;
  });
  return new Map(moved);
}

/** A wrapper macro shows the text of its targets' attributes beside its own. */
function originsOfText(symbol: DocSymbol): string[] {
  const targets = symbol.kind === "function" ? (symbol.forwards?.targets ?? []) : [];
  return [symbol, ...targets].flatMap(({ origin }) => originKey(origin) ?? []);
}

/** As in one document, the first definition of a label counts. */
function definitionsIn(texts: readonly DocText[]): Definitions {
  const all = new Map<string, string>();
  for (const { markdown } of texts) {
    for (const [label, source] of ownDefinitions(markdown)) {
      if (!all.has(label)) all.set(label, source);
    }
  }
  return all;
}

function ownDefinitions(markdown: string): Definitions {
  const mayDefine = markdown.includes("]:") && MAY_DEFINE.test(markdown);
  return mayDefine ? readMarkdown(markdown).definitions : new Map();
}

/** Completes every `markdown` within a piece of the model. What does not change is not copied. */
function completeAll<Piece>(piece: Piece, nearestFirst: readonly Definitions[]): Piece {
  if (typeof piece !== "object" || piece === null) return piece;

  let copy: object | undefined;
  for (const [key, value] of Object.entries(piece)) {
    const isText = key === "markdown" && typeof value === "string";
    const completed = isText ? complete(value, nearestFirst) : completeAll(value, nearestFirst);
    if (completed === value) continue;
    copy ??= Array.isArray(piece) ? [...piece] : { ...piece };
    Object.assign(copy, { [key]: completed });
  }
  return (copy ?? piece) as Piece;
}

function complete(markdown: string, nearestFirst: readonly Definitions[]): string {
  if (!markdown.includes("[")) return markdown;

  const known = new Set(ownDefinitions(markdown).keys());
  const pieces = [markdown];
  let room = MOST_CHARACTERS_ADDED;
  // The loop also comes to the pieces that it adds, since a footnote may hold links by label.
  for (const piece of pieces) {
    for (const [, written = ""] of piece.matchAll(LABEL_USE)) {
      const label = normalisedLabel(written);
      const source = nearestFirst.find((definitions) => definitions.has(label))?.get(label);
      if (source === undefined || known.has(label) || source.length > room) continue;
      known.add(label);
      pieces.push(source);
      room -= source.length;
    }
  }
  if (pieces.length === 1) return markdown;

  // Below a fence that is never closed, the definitions would be shown as code.
  const parsed = readMarkdown(markdown);
  if (parsed.refusal) return markdown;
  const fence = openFenceOf(parsed);
  if (fence) pieces[0] = `${markdown}\n${fence}`;
  return pieces.join("\n\n");
}
