import { test } from "uvu";
import * as assert from "uvu/assert";
import { Catalogue, decodeCatalogue } from "../../src/translate/catalogue.ts";

const read = (text, file = "po/ja.po") => Catalogue.read({ file, text });
const entry = (id, translation) => `msgid "${id}"\nmsgstr "${translation}"\n\n`;
const header = (line) => entry("", `${line}\\n`);
const messages = (...texts) => texts.map((text) => ({ text, files: ["a.bzl"], notes: [] }));

function problemOf(action) {
  try {
    action();
  } catch (error) {
    return error.problem;
  }
}

test("empty, fuzzy and obsolete entries give no translation", () => {
  const catalogue = read(
    `${entry("a", "A")}${entry("b", "")}#, fuzzy\n${entry("c", "C")}#~ msgid "d"\n#~ msgstr "D"\n`,
  );
  assert.equal(
    ["a", "b", "c", "d"].map((text) => catalogue.translationOf(text)),
    ["A", undefined, undefined, undefined],
  );
});

test("__proto__ and constructor are ordinary messages", () => {
  const text = read(entry("constructor", "C") + entry("__proto__", "P")).updatedFor(
    messages("constructor", "__proto__"),
  );
  const found = ["constructor", "__proto__", "toString"].map((message) =>
    read(text).translationOf(message),
  );
  assert.equal(found, ["C", "P", undefined]);
});

test("an update loses no translation, comment or header", () => {
  const first = read(
    `${header("X-Model-Written: yes")}# Checked.\n${entry("a", "A")}${entry("b", "B")}`,
  );
  const second = read(first.updatedFor(messages("c")));
  assert.is(second.translationOf("a"), undefined);
  const text = second.updatedFor(messages("a", "b"));
  assert.match(text, '# Checked.\n#: a.bzl\nmsgid "a"\nmsgstr "A"');
  assert.ok(read(text).modelWritten);
  assert.is(read(text).updatedFor(messages("a", "b")), text);
});

test("the language comes from the header, else from the file's name", () => {
  assert.is(read(header("Language: pt_br")).language.tag, "pt-BR");
  assert.equal(read("").language, { tag: "ja", name: "日本語", rightToLeft: false });
  assert.ok(read("", "he.po").language.rightToLeft);
  assert.match(
    problemOf(() => read(header("Language: ../x")).language).message,
    "'../x' is not a language tag",
  );
});

test("gettext's modifiers become scripts and variants", () => {
  const tags = {
    "sr@latin": "sr-Latn",
    "sr_RS.UTF-8@latin": "sr-Latn-RS",
    "uz@Cyrillic": "uz-Cyrl",
    "sr@ijekavianlatin": "sr-Latn-ijekavsk",
    "ca@valencia": "ca-valencia",
    "de_DE@euro": "de-DE",
  };
  for (const [name, tag] of Object.entries(tags)) {
    assert.is(read("", `po/${name}.po`).language.tag, tag);
  }
  assert.ok(read(header("Language: ug@arabic")).language.rightToLeft);
  for (const name of ["sr@", "sr@../x", "sr@abcd", "sr@muchtoolong"]) {
    const problem = problemOf(() => read(header(`Language: ${name}`)).language);
    assert.match(problem.message, "is not a language tag");
  }
});

const inContext = (context, id, translation) => `msgctxt "${context}"\n${entry(id, translation)}`;
const readIn = (...contexts) =>
  contexts.map((context) => ({ context, text: "Read", files: [], notes: [] }));

test("an entry without a context serves those with no entry, but never the theme", () => {
  const catalogue = read(
    entry("Read", "any") + inContext("a.md", "Read", "own") + inContext("b.md", "Read", ""),
  );
  assert.equal(
    ["a.md", "b.md", "c.md", "theme"].map((context) => catalogue.translationOf("Read", context)),
    ["own", undefined, "any", undefined],
  );
  assert.equal(
    ["a.md", "b.md", "c.md"].map((context) => catalogue.positionOf("Read", context).line),
    [5, 9, 1],
  );
});

test("an update copies an entry without a context into each context", () => {
  const text = read(`# Mine.\n${entry("Read", "R")}`).updatedFor(readIn("a.md", "b.md", "theme"));
  assert.equal(
    ["a.md", "b.md", "theme"].map((context) => read(text).translationOf("Read", context)),
    ["R", "R", undefined],
  );
  assert.match(text, '# Mine.\nmsgctxt "a.md"');
  assert.not.match(text, /#~|fuzzy/);
});

test("after a file has moved, its translations are offered as fuzzy", () => {
  const old = inContext("old.md", "Read", "R") + inContext("theme", "Read", "T");
  const text = read(old).updatedFor(readIn("new.md"));
  assert.match(text, '#, fuzzy\nmsgctxt "new.md"\nmsgid "Read"\nmsgstr "R"');
  assert.match(text, '#~ msgctxt "old.md"');
});

test("a syntax error names its line", () => {
  assert.is(
    problemOf(() => read(`${entry("a", "A")}msgid "b"\nmsgstr "say "hi" now"\n`)).position.line,
    5,
  );
  assert.is(problemOf(() => read(`${entry("a", "A")}msgid "b\nmsgstr "B"\n`)).position.line, 4);
});

test("an entry is found though it is wrapped", () => {
  assert.is(
    read(`${entry("a", "A")}msgid ""\n"say "\n"\\"b\\""\nmsgstr "B"\n`).positionOf('say "b"').line,
    4,
  );
});

test("reads files as people save them", () => {
  const text = header("Content-Type: text/plain; charset=ISO-8859-1") + entry("a", "é");
  const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  for (const bytes of [
    Buffer.from(windows),
    Buffer.from(windows, "utf16le"),
    Buffer.from(text, "latin1"),
  ]) {
    assert.is(decodeCatalogue("fr.po", bytes), text);
  }
  assert.match(
    problemOf(() => decodeCatalogue("fr.po", Buffer.from(entry("a", "é"), "latin1"))).hint,
    "UTF-8",
  );
});

test.run();
