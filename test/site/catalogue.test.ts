import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Catalogue } from "../../src/translate/catalogue.ts";
import { findEntry, listEntries, parsePo } from "../../src/translate/po-file.ts";
import { bzldoc } from "../support/cli.ts";
import { ROOT } from "./support.ts";

const file = "site/translations/zh-Hant.po";
const text = readFileSync(join(ROOT, file), "utf8");
const catalogue = Catalogue.read({ file, text });
const offered = parsePo("messages.pot", bzldoc(ROOT, "messages").stdout).translations;

test("the home page, the ctx page and the theme are wholly translated", () => {
  const promised = listEntries(offered).filter(
    ({ msgctxt, comments }) =>
      msgctxt === "theme" ||
      /^site\/(index\.md|builtins\/ctx\.bzl)$/m.test(comments?.reference ?? ""),
  );
  const missing = promised.filter(({ msgid, msgctxt }) => !catalogue.translationOf(msgid, msgctxt));
  assert.ok(promised.length > 400);
  assert.equal(
    missing.map(({ msgid }) => msgid),
    [],
  );
});

test("no translation is of a text that is gone", () => {
  const entries = listEntries(parsePo(file, text).translations);
  const gone = entries.filter(({ msgid, msgctxt }) => msgid && !findEntry(offered, msgid, msgctxt));
  assert.equal(
    gone.map(({ msgid }) => msgid),
    [],
  );
});

test("it says that a model wrote it", () => {
  assert.ok(catalogue.modelWritten);
});

test.run();
