import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { writeOutput } from "../../src/output/write.ts";
import { folderWith } from "../support/files.ts";
import { filesIn } from "../support/output.ts";

const filesWith = (contents) => ["a.txt", "lib/b.txt"].map((path) => ({ path, contents }));
const write = (out, contents) =>
  writeOutput(out, filesWith(contents), { report: assert.unreachable }).catch((error) => error);

/** Permissions do not bind root, and no test can mount a disk, so the system's answer is mocked. */
async function whileReadOnly(folder, code, work) {
  const { accessSync } = fs;
  fs.accessSync = (path, mode) => {
    if (path === folder) throw Object.assign(new Error(code), { code });
    accessSync(path, mode);
  };
  syncBuiltinESMExports();
  try {
    return await work();
  } finally {
    fs.accessSync = accessSync;
    syncBuiltinESMExports();
  }
}

test("a read-only folder is named, unless it is up to date", async () => {
  const out = folderWith();
  await write(out, "old");
  await whileReadOnly(out, "EROFS", async () => {
    assert.is((await write(out, "old")).unchanged.length, 2);
    const withFewer = writeOutput(out, filesWith("old").slice(1), { report: assert.unreachable });
    assert.match((await withFewer.catch((error) => error)).message, "is read-only");
    const { problem, code } = await write(out, "new");
    assert.match(problem.message, /^the output folder .* is read-only$/);
    assert.match(problem.hint, "read-only file system");
    assert.is(code, "EROFS");
    assert.match(
      (await write(join(out, "x/y"), "new")).message,
      /y cannot be made, as .* read-only/,
    );
  });
});

test("a read-only folder among the pages stops the run before any page changes", async () => {
  const out = folderWith();
  await write(out, "old");
  const error = await whileReadOnly(join(out, "lib"), "EACCES", () => write(out, "new"));
  assert.match(error.message, "lib is read-only");
  assert.equal(filesIn(out), { "a.txt": "old", "lib/b.txt": "old" });
});

test("a file or a broken link in the folder's place is named", async () => {
  const root = folderWith({ file: "" });
  fs.symlinkSync("nowhere", join(root, "link"));
  assert.match((await write(join(root, "file"), "")).message, "file is a file");
  assert.match((await write(join(root, "file/a/b"), "")).message, /cannot be made.*file is a file/);
  assert.match((await write(join(root, "link"), "")).message, "link is a broken symbolic link");
});

test.run();
