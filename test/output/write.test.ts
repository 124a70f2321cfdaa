import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  chmodSync,
  existsSync,
  linkSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkOutput } from "../../src/output/check.ts";
import { INVENTORY_FILE } from "../../src/output/inventory.ts";
import { writeOutput } from "../../src/output/write.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { filesIn } from "../support/output.ts";

const page = (text) => `<!-- Generated with bzldoc -->\n${text}\n`;
const sha256 = (text) => createHash("sha256").update(text).digest("hex");
const inventory = (files) => JSON.stringify({ formatVersion: 1, files });
const listed = (files) => Object.entries(files).map(([path, contents]) => ({ path, contents }));

async function write(out, files, options = {}) {
  const problems = [];
  const result = await writeOutput(out, listed(files), {
    report: (problem) => problems.push(problem),
    ...options,
  });
  return { ...result, problems, codes: problems.map(({ code }) => code) };
}

test("writes into a new folder, and leaves nothing but the files and the inventory", async () => {
  const out = join(folderWith(), "new/site");
  await write(out, { "a/b/c.json": "1", "a/d.json": new Uint8Array([50]), "e.json": "3" });
  assert.equal(filesIn(out), { "a/b/c.json": "1", "a/d.json": "2", "e.json": "3" });
  assert.equal(readdirSync(out).sort(), [INVENTORY_FILE, "a", "e.json"]);
});

test("does not rewrite unchanged files, also if git gave them CRLF", async () => {
  const out = folderWith();
  await write(out, { "a.json": "1", "b.json": "2\n" });
  writeFiles(out, { "b.json": "2\r\n" });
  const inodes = () =>
    ["a.json", "b.json", INVENTORY_FILE].map((name) => statSync(join(out, name)).ino);
  const before = inodes();
  const { written, unchanged } = await write(out, { "a.json": "1", "b.json": "2\n" });
  assert.equal([written, unchanged, inodes()], [[], ["a.json", "b.json"], before]);
});

test("removes its stale files and their empty folders, and nothing else", async () => {
  const out = folderWith({ "kept/notes.txt": "mine", "copy.md": page("copied by hand") });
  await write(out, { "a.md": page("a"), "gone/deep/b.md": page("b"), "kept/c.json": "c" });
  const { removed } = await write(out, { "a.md": page("a") });
  assert.equal(removed, ["gone/deep/b.md", "kept/c.json"]);
  assert.equal(Object.keys(filesIn(out)), ["a.md", "copy.md", "kept/notes.txt"]);
  assert.not.ok(existsSync(join(out, "gone")));
});

test("a page whose name only changed case is not removed where both names are one file", async () => {
  const out = folderWith();
  await write(out, { "Name.md": page("a") });
  if (!existsSync(join(out, "name.md"))) linkSync(join(out, "Name.md"), join(out, "name.md"));
  assert.equal((await write(out, { "name.md": page("a") })).removed, []);
});

test("remembers files that a run spared, so that a later one can remove them", async () => {
  const out = folderWith();
  await write(out, { "a.json": "a", "b.json": "b" });
  assert.equal((await write(out, { "a.json": "a" }, { isStale: () => false })).removed, []);
  assert.equal((await write(out, { "a.json": "a" })).removed, ["b.json"]);
});

test("keeps a stale file that someone has made their own", async () => {
  const out = folderWith();
  await write(out, { "a.md": page("a"), "b.json": "b" });
  writeFiles(out, { "a.md": "by hand", "b.json": "by hand" });
  assert.equal((await write(out, {})).codes, ["edited-output", "edited-output"]);
  assert.equal(filesIn(out), { "a.md": "by hand", "b.json": "by hand" });
});

test("replaces a foreign file only when told to, and writes the others meanwhile", async () => {
  const out = folderWith({ "a.md": "<!-- Generated with Stardoc: x -->\nold" });
  const files = { "a.md": "custom header", "b.md": page("b") };
  const { problems } = await write(out, files);
  assert.match(problems[0].message, "a.md");
  assert.match(problems[0].hint, /Stardoc's pages.*--overwrite/);
  assert.equal(filesIn(out), {
    "a.md": "<!-- Generated with Stardoc: x -->\nold",
    "b.md": page("b"),
  });
  assert.equal((await write(out, files, { overwrite: true })).written, ["a.md"]);
  assert.equal((await write(out, { ...files, "a.md": "newer" })).written, ["a.md"]);
});

test("knows its pages in a fresh clone with no inventory, but not a file that only quotes the mark", async () => {
  const out = folderWith({ "a.md": page("old"), "b.md": `Pages begin with ${page("")}` });
  const { written, codes } = await write(out, { "a.md": page("new"), "b.md": page("new") });
  assert.equal([written, codes], [["a.md"], ["foreign-file"]]);
});

test("does not adopt a file that merely equals its own", async () => {
  const out = folderWith({ "logo.png": "image" });
  await write(out, { "logo.png": "image" });
  await write(out, {});
  assert.equal(filesIn(out), { "logo.png": "image" });
});

test("never replaces an input", async () => {
  const out = folderWith({ "guide.md": "source" });
  const inputs = new Set([join(out, "guide.md")]);
  const { codes } = await write(out, { "guide.md": page("rendered") }, { inputs, overwrite: true });
  assert.equal([codes, filesIn(out)], [["output-is-input"], { "guide.md": "source" }]);
});

test("no path and no symbolic link leads out of the folder", async () => {
  const root = folderWith({ "out/file": "", "out/folder/x": "", "outside/target.md": "precious" });
  const out = join(root, "out");
  symlinkSync("../outside", join(out, "linked"));
  symlinkSync("../outside/target.md", join(out, "link.md"));
  const blocked = [
    "../x",
    "a/../../x",
    join(root, "x"),
    "a\\..\\x",
    ".git/config",
    ".GIT/x",
    "linked/x",
    "file/x",
    "folder",
  ];
  const files = Object.fromEntries(
    [...blocked, INVENTORY_FILE, "n".repeat(300), "link.md"].map((path) => [path, "new"]),
  );
  const { written, codes } = await write(out, files, { overwrite: true });
  assert.equal(written, ["link.md"]);
  assert.equal(codes, Array(blocked.length + 2).fill("blocked-output"));
  assert.equal(filesIn(root), {
    "out/file": "",
    "out/folder/x": "",
    "out/link.md": "new",
    "outside/target.md": "precious",
  });
});

test("a hostile inventory removes nothing", async () => {
  const files = {
    "out/.git/HEAD": "x",
    "out/folder/x": "x",
    "out/mine.md": "x",
    "outside/a.md": page("x"),
  };
  const root = folderWith(files);
  symlinkSync("../outside", join(root, "out/linked"));
  const claims = [
    "../outside/a.md",
    join(root, "outside/a.md"),
    "linked/a.md",
    "linked",
    ".git/HEAD",
    "folder",
    "",
    ".",
  ];
  const entries = [
    ...claims.map((path) => ({ path, sha256: sha256("x") })),
    { path: "mine.md" },
    { path: 1 },
    null,
  ];
  writeFiles(root, { [`out/${INVENTORY_FILE}`]: inventory(entries) });
  assert.equal((await write(join(root, "out"), {})).removed, []);
  assert.equal(filesIn(root), files);
});

test("a damaged inventory is a warning, and is replaced", async () => {
  for (const text of ["", "<<<<<<< HEAD", "null", '{"formatVersion": 2, "files": []}']) {
    const out = folderWith({ [INVENTORY_FILE]: text });
    assert.equal((await write(out, { "a.json": "1" })).codes, ["unreadable-inventory"]);
    assert.equal((await write(out, { "a.json": "2" })).codes, []);
  }
});

test("an inventory that is a symbolic link is not written through", async () => {
  const root = folderWith({ "out/x": "", precious: "precious" });
  symlinkSync("../precious", join(root, "out", INVENTORY_FILE));
  await write(join(root, "out"), { "a.json": "1" });
  assert.is(readFileSync(join(root, "precious"), "utf8"), "precious");
});

test("a run that fails midway changes nothing", async () => {
  const out = folderWith();
  await write(out, { "a.json": "old" });
  function* failing() {
    yield* listed({ "a.json": "new", "b.json": "new" });
    throw new Error("midway");
  }
  assert.is(
    await writeOutput(out, failing(), { report() {} }).catch(({ message }) => message),
    "midway",
  );
  assert.equal([filesIn(out), readdirSync(out).length], [{ "a.json": "old" }, 2]);
});

test("a killed run changes no file, and the next one clears up after it", async () => {
  const out = folderWith();
  await write(out, { "a.json": "old" });
  const script = `
    import { writeOutput } from "./src/output/write.ts";
    function* files() { yield { path: "a.json", contents: "new" }; process.kill(process.pid, "SIGKILL"); }
    await writeOutput(process.argv[1], files(), {});`;
  const { signal } = spawnSync(process.execPath, [
    "--import",
    "tsx",
    "--input-type=module",
    "-e",
    script,
    out,
  ]);
  assert.equal(
    [signal, readFileSync(join(out, "a.json"), "utf8"), readdirSync(out).length],
    ["SIGKILL", "old", 3],
  );
  await write(out, { "a.json": "newer" });
  assert.equal(readdirSync(out).sort(), [INVENTORY_FILE, "a.json"]);
});

test("files that a killed run had already moved are still its own", async () => {
  const stage = `.bzldoc-stage-${process.pid}-1/${INVENTORY_FILE}`;
  const out = folderWith({
    "a.json": "moved",
    [stage]: inventory([{ path: "a.json", sha256: sha256("moved") }]),
  });
  assert.equal((await write(out, { "a.json": "next" })).codes, []);
  assert.equal(filesIn(out), { "a.json": "next" });
});

test("a check tells each kind of difference and touches nothing", async () => {
  const out = folderWith({ "foreign.md": "theirs\n" });
  await write(out, {
    "same.md": page("s"),
    "changed.md": page("old"),
    "obsolete.md": page("o"),
    "a.bin": Uint8Array.of(1),
  });
  const before = filesIn(out);
  const files = {
    "same.md": page("s"),
    "changed.md": page("new"),
    "missing.md": "",
    "foreign.md": "ours\n",
    "a.bin": Uint8Array.of(2),
  };
  const { differences, upToDate } = await checkOutput(out, listed(files), { report() {} });
  assert.is(upToDate, 1);
  assert.equal(
    differences.map(({ path, kind, foreign }) => `${path} ${kind}${foreign ? " foreign" : ""}`),
    [
      "changed.md changed",
      "missing.md missing",
      "foreign.md changed foreign",
      "a.bin changed",
      "obsolete.md obsolete",
    ],
  );
  assert.match(differences[0].description, "\n-old\n+new");
  assert.equal(filesIn(out), before);

  rmSync(out, { recursive: true });
  await checkOutput(out, listed(files), { report() {} });
  assert.not.ok(existsSync(out));
});

test("a page that is replaced keeps its permissions", async () => {
  const out = folderWith({ "a.md": page("old") });
  chmodSync(join(out, "a.md"), 0o755);
  await write(out, { "a.md": page("new") });
  assert.is(statSync(join(out, "a.md")).mode & 0o777, 0o755);
});

test("a check shows the diffs of twenty files, and only names the others", async () => {
  const paths = Array.from({ length: 22 }, (_, index) => `${index}.md`);
  const filesWith = (text) => Object.fromEntries(paths.map((path) => [path, page(text)]));
  const out = folderWith(filesWith("old"));
  const { differences } = await checkOutput(out, listed(filesWith("new")), {});
  const diffs = differences.filter(({ description }) => description.includes("+new"));
  assert.equal([differences.length, diffs.length], [22, 20]);
});

test.run();
