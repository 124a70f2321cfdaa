import { test } from "uvu";
import * as assert from "uvu/assert";
import { decodeSource, decodeText } from "../../src/host/encoding.ts";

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

test.run();
