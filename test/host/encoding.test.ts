import { test } from "uvu";
import * as assert from "uvu/assert";
import { decodeSource, decodeText, lineInOtherCodePage } from "../../src/host/encoding.ts";

const TEXT = '"""Café “x”."""\n\nx = 1\n';
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);

const SAVED = {
  "UTF-8": Buffer.from(TEXT),
  "a byte-order mark": Buffer.from(`\uFEFF${TEXT}`),
  CRLF: Buffer.from(TEXT.replaceAll("\n", "\r\n")),
  CR: Buffer.from(TEXT.replaceAll("\n", "\r")),
  "UTF-16LE": Buffer.from(`\uFEFF${TEXT}`, "utf16le"),
  "UTF-16BE": Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16(),
  "UTF-16LE without a mark": Buffer.from(TEXT, "utf16le"),
  "UTF-16BE without a mark": Buffer.from(TEXT, "utf16le").swap16(),
  "UTF-32LE": utf32(`\uFEFF${TEXT}`),
  "UTF-32BE": utf32(`\uFEFF${TEXT}`).swap32(),
  "Windows-1252": Buffer.from(TEXT.replace("“", "\x93").replace("”", "\x94"), "latin1"),
};

for (const [name, bytes] of Object.entries(SAVED)) {
  test(`a file saved with ${name} reads as the clean one`, () => {
    assert.is(decodeText(bytes), TEXT);
    assert.is(decodeSource(bytes), Buffer.from(TEXT).toString("latin1"));
  });
}

test("a stray Latin-1 byte does not spoil the UTF-8 around it", () => {
  assert.is(
    decodeText(Buffer.concat([Buffer.from("\uFEFFé "), Buffer.from("ü\n", "latin1")])),
    "é ü\n",
  );
  assert.is(decodeText(Buffer.from("\x93CAFÉ\x94 à é", "latin1")), "“CAFÉ” à é");
});

test("a short Shift-JIS text is noticed, and Western punctuation is not", () => {
  const lineOf = (text) => lineInOtherCodePage(Buffer.from(`# Title\n${text}\n`, "latin1"));
  // クエ, あ, 滞柁表, and 表 before a letter.
  for (const text of ["\x83N\x83G", "\x82\xa0", "\x91\xd8\x91\xc6\x95\\", "\x95\\x"]) {
    assert.is(lineOf(text), 2, text);
  }
  for (const text of [
    "g\xe9n\xe9r\xe9e",
    "\x93I\x92m here\x94\\n",
    "informa\xe7\xe3o \x96 5 \x80",
  ]) {
    assert.is(lineOf(text), undefined, text);
  }
});

test.run();
