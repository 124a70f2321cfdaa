import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { accentStyle } from "../../../src/render/html/accent.ts";
import { bzldoc } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";

/** No text encoding would keep these as they are. */
const BYTES = Buffer.from([0x89, 0xff, 0xfe, 0x00, 0x0d, 0x0a, 0xc3]);

function project(configuration) {
  const root = folderWith({
    "MODULE.bazel": 'module(name = "m")',
    "bzldoc.json": JSON.stringify({ format: ["html"], ...configuration }),
    "a/BUILD": "",
    "a/defs.bzl": "def f():\n    pass\n",
    "theme/html/fonts/.keep": "",
    "notes.txt": "",
  });
  for (const path of ["Our logo.PNG", "tab.ico", "theme/html/fonts/a.woff2", "theme/html/b.jpg"]) {
    writeFileSync(join(root, path), BYTES);
  }
  return root;
}

test("a logo, a favicon and an accent take one setting each, and binary files stay whole", () => {
  const root = project({
    logo: "Our logo.PNG",
    favicon: "tab.ico",
    accent: "#6b21a8",
    templates: "theme",
  });
  const { status, stderr } = bzldoc(root, "generate", "--strict");
  assert.is(status, 0, stderr);

  const read = (path) => readFileSync(join(root, "_site", path));
  for (const path of ["brand/logo.png", "brand/favicon.ico", "fonts/a.woff2", "b.jpg"]) {
    assert.equal(read(`_bzldoc/${path}`), BYTES, path);
  }
  const page = String(read("a/defs.html"));
  assert.match(page, '<img src="../_bzldoc/brand/logo.png" alt="">');
  assert.match(page, '<link rel="icon" href="../_bzldoc/brand/favicon.ico">');
  assert.match(String(read("_bzldoc/site.css")), /--accent: light-dark\(#6b21a8, #\w{6}\);\n}\n$/);
});

test("a missing image, another kind of file and a bad colour are each a clear error", () => {
  const root = project({});
  const faults = [
    [["--logo", "gone.png"], "the logo gone.png does not exist"],
    [["--favicon", "notes.txt"], "the favicon notes.txt is not an image"],
    [["--accent", "red;}body{display:none"], "Write it in hexadecimal"],
  ];
  for (const [flags, message] of faults) {
    const { status, stderr } = bzldoc(root, "generate", ...flags);
    assert.is(status, 2);
    assert.match(stderr, message);
  }
});

test("an accent is kept in the theme where it is readable, and shaded in the other", () => {
  const shadesOf = (colour) => accentStyle(colour).match(/#\w{6}/g);
  const [darkened, yellow] = shadesOf("ffd43b");
  const [navy, lightened] = shadesOf("#008");
  assert.equal([yellow, navy], ["#ffd43b", "#000088"]);
  assert.match(darkened, /^#[78]\w[56]\w[12]\w$/);
  assert.match(lightened, /^#([89]\w)\1[cd]\w$/);
  assert.is(accentStyle("#12345"), undefined);
});

test.run();
