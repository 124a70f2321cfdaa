import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";

const SOURCE = new URL("../src/", import.meta.url);

const EVALUATION = ["base", "model", "starlark", "bazel"];
const PAGES = ["base", "markdown", "model", "codecs", "compare", "link", "render"];
const STAGES = [
  ...EVALUATION,
  ...PAGES,
  "host",
  "workspace",
  "extract",
  "manual",
  "translate",
  "lint",
];
const APPLICATION = [...STAGES, "settings", "output", "build"];

/** What each folder may import besides itself. */
const MAY_IMPORT = {
  base: [],
  host: ["base"],
  markdown: ["base"],
  model: ["base"],
  codecs: ["base", "markdown", "model"],
  starlark: ["base"],
  bazel: ["base", "model", "starlark"],
  workspace: [...EVALUATION, "host"],
  extract: [...EVALUATION, "markdown", "workspace"],
  manual: [...EVALUATION, "host", "markdown", "workspace", "extract"],
  compare: ["base", "markdown", "model"],
  link: ["base", "markdown", "model"],
  render: PAGES,
  translate: PAGES,
  lint: [...EVALUATION, ...PAGES, "extract", "translate"],
  settings: ["base", "host", "render", "lint"],
  output: ["base", "host", "model", "render"],
  build: APPLICATION,
  cli: APPLICATION,
  "cli.ts": ["base", "host", "cli"],
  "index.ts": ["base", "model", "render", "build"],
};

/** In an interpreter, expressions call functions whose statements hold expressions. */
const INTERPRETERS = ["starlark/eval/", "extract/wrappers/"];

const sources = new Map(
  readdirSync(SOURCE, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.replaceAll(sep, "/"))
    .map((file) => [file, readFileSync(new URL(file, SOURCE), "utf8")]),
);

const imports = [...sources].flatMap(([file, text]) =>
  [...text.matchAll(/(?:\bfrom |\bimport\(\s*|getBuiltinModule\()"([^"\s]+)"/g)].map(
    ([, name]) => ({
      file,
      target: name.startsWith(".") ? posix.join(posix.dirname(file), name) : name,
    }),
  ),
);
const ownImports = imports.filter(({ target }) => sources.has(target));

function folderOf(file) {
  return file.split("/")[0];
}

function importersOf(pattern) {
  const files = imports.filter(({ target }) => pattern.test(target)).map(({ file }) => file);
  assert.ok(files.length > 0);
  return files;
}

test("every folder has a place in the order", () => {
  const folders = new Set([...sources.keys()].map(folderOf));
  assert.equal(
    [...folders].filter((folder) => !MAY_IMPORT[folder]),
    [],
  );
});

test("each folder imports only from those before it", () => {
  const backwards = ownImports.filter(({ file, target }) => {
    const allowed = [folderOf(file), ...MAY_IMPORT[folderOf(file)]];
    return !allowed.includes(folderOf(target));
  });
  assert.ok(ownImports.length > 100);
  assert.equal(backwards, []);
});

test("no files import each other in a circle, except within an interpreter", () => {
  const targetsOf = new Map([...sources.keys()].map((file) => [file, []]));
  for (const { file, target } of ownImports) targetsOf.get(file).push(target);
  const reaches = (start, goal) => {
    const seen = new Set([start]);
    for (const file of seen) for (const next of targetsOf.get(file)) seen.add(next);
    return seen.has(goal);
  };
  const inOneInterpreter = ({ file, target }) =>
    INTERPRETERS.some((folder) => file.startsWith(folder) && target.startsWith(folder));
  const circular = ownImports.filter(
    (edge) => !inOneInterpreter(edge) && reaches(edge.target, edge.file),
  );
  assert.equal(circular, []);
});

test("only host/ reads files, and only it and output/ change them", () => {
  const users = importersOf(/^node:fs\b/);
  assert.equal(
    users.filter((file) => !["host", "output"].includes(folderOf(file))),
    [],
  );
  const readers = users.filter((file) => /\b(readFile|createReadStream)/.test(sources.get(file)));
  assert.equal(
    readers.filter((file) => folderOf(file) !== "host"),
    [],
  );
});

test("only host/ reaches other programs and the network, apart from serve's own server", () => {
  const users = importersOf(/^node:(https?|net|tls|child_process|os)\b/);
  assert.equal(
    users.filter((file) => folderOf(file) !== "host" && file !== "cli/serve/server.ts"),
    [],
  );
});

test("no export can be assigned anew, since the bundle copies their values", () => {
  const mutable = [...sources].filter(([, text]) => /^export (let|var) /m.test(text));
  assert.equal(
    mutable.map(([file]) => file),
    [],
  );
});

test.run();
