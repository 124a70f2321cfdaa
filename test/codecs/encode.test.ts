import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { encodeMessage } from "../../src/codecs/protobuf/encode.ts";
import { ModuleInfo } from "../../src/codecs/protobuf/stardoc-output.ts";

test("a length takes one more byte at each power of 128, as in a protobuf library", () => {
  for (const length of [1, 127, 128, 129, 16383, 16384, 16385, 2097151, 2097152]) {
    const file = "x".repeat(length);
    const writer = new BinaryWriter().tag(ModuleInfo.file.number, WireType.LengthDelimited);
    const expected = Buffer.from(writer.string(file).finish());
    assert.ok(expected.equals(encodeMessage(ModuleInfo, { file })), `${length}`);
  }
});

test.run();
