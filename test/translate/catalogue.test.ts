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
