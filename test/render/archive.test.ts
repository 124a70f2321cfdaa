import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { decodeModuleInfo } from "../../src/codecs/protobuf/from-module-info.ts";
import { encodeModuleInfo } from "../../src/codecs/protobuf/to-module-info.ts";
import { renderArchive } from "../../src/render/archive.ts";
import { folderWith } from "../support/files.ts";

const stems = ["a", `${"long-".repeat(30)}/é x`];
const modules = stems.map((stem) => ({
  path: `${stem}.bzl`,
  label: `//:${stem}.bzl`,
  symbols: [],
}));
const [archive] = renderArchive({ documentation: { bazelVersion: "9.0.0", modules } });

test("tar finds each module under the registry's name for it, with no prefix folder", () => {
  const folder = folderWith({ [archive.path]: archive.contents });
  execFileSync("tar", ["-xzf", "docs.tar.gz"], { cwd: folder, stdio: "pipe" });
  const read = (stem) =>
    decodeModuleInfo(readFileSync(join(folder, `${stem}.doc_extract.binaryproto`)), "f");
  assert.equal(stems.map(read), modules);
});

test("a file that fills its last block gets no padding, which would end the archive", () => {
  const withText = (length) => ({ ...modules[0], doc: { markdown: "x".repeat(length) } });
  const spare = 512 - encodeModuleInfo(withText(200), "9.0.0").length;
  const documentation = { bazelVersion: "9.0.0", modules: [withText(200 + spare), modules[1]] };
  const [{ contents: input }] = renderArchive({ documentation });
  const listing = execFileSync("tar", ["-tzf", "-"], { input, stdio: "pipe" }).toString();
  assert.is(listing.match(/binaryproto/g).length, 2);
});

test("the archive holds no time", () => {
  assert.equal([...archive.contents.slice(4, 8)], [0, 0, 0, 0]);
  const listing = execFileSync("tar", ["-tzvf", "-"], {
    input: archive.contents,
    env: { ...process.env, TZ: "UTC" },
  });
  assert.is(listing.toString().match(/1970/g).length, 2);
});

test.run();
