import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { runfilesInManifest } from "../../src/host/runfiles.ts";
import { folderWith, writeFiles } from "../support/files.ts";

const root = folderWith({ "out/pages/a/b.md": "" });
const lines = [
  "_main/docs/a.md C:/My Files/a.md",
  String.raw` _main/docs/two\swords.md C:\bwords.md`,
  "_main/docs.md C:/docs.md",
  `_main/pages ${join(root, "out/pages")}`,
  "other+/c.md C:/c.md",
];
const list = runfilesInManifest(join(writeFiles(root, { m: `${lines.join("\r\n")}\n` }), "m"));

test("a folder has the lines below it, with spaces and escapes", () => {
  const files = [
    { path: "a.md", location: "C:/My Files/a.md" },
    { path: "two words.md", location: "C:\\words.md" },
  ];
  for (const spelling of ["docs", "docs/", "docs/."]) assert.equal(list(spelling), files);
});

test("a file has no path of its own, in any repository", () => {
  assert.equal(list("docs.md"), [{ path: "", location: "C:/docs.md" }]);
  assert.equal(list("../other+/c.md"), [{ path: "", location: "C:/c.md" }]);
  assert.equal(list("absent"), []);
});

test("one line may stand for a generated folder", () => {
  assert.equal(list("pages"), [{ path: "a/b.md", location: join(root, "out/pages/a/b.md") }]);
});

test.run();
