import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));

/** What each folder may import besides itself. */
const MAY_IMPORT = {
  model: [],
  compare: ["model"],
  starlark: ["model"],
  bazel: ["model", "starlark"],
  extract: ["model", "starlark", "bazel"],
  link: ["model"],
  render: ["model", "compare", "link"],
  translate: ["model", "link", "render"],
  lint: ["model", "starlark", "bazel", "extract", "link", "render", "translate"],
};

const imports = readdirSync(SOURCE, { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) => {
    const text = readFileSync(join(SOURCE, file), "utf8");
    const targets = [...text.matchAll(/(?:\bfrom |\bimport\()"([^"\s]+)"/g)].map(
      ([, target]) => target,
    );
    return targets.map((target) => ({
      file: file.replaceAll(sep, "/"),
      folder: file.split(sep)[0],
      target,
    }));
  });

test("each folder imports only from the stages before it", () => {
  const backwards = imports.filter(({ file, folder, target }) => {
    if (!target.startsWith(".") || folder === "commands" || folder.endsWith(".ts")) return false;
    const imported = relative(SOURCE, join(SOURCE, dirname(file), target)).split(sep)[0];
    return imported !== folder && !MAY_IMPORT[folder]?.includes(imported);
  });
  assert.ok(imports.length > 100);
  assert.equal(backwards, []);
});

test("only the workspace and the commands reach the disk, the network or other processes", () => {
  const reaching = imports.filter(({ target }) =>
    /^node:(fs|https?|net|child_process|os)\b/.test(target),
  );
  assert.ok(reaching.length > 0);
  assert.equal(
    reaching.filter(({ file }) => !/^(bazel\/workspace\/|commands\/|cli\.ts|index\.ts)/.test(file)),
    [],
  );
});

test.run();
