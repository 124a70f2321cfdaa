import { test } from "uvu";
import * as assert from "uvu/assert";
import { announcedIn, lintFiles } from "./support.ts";

const FILES = {
  "defs.bzl": `
def f():
    """Builds.

    For //app:__pkg__ only. !differs-on-github

    Looks in a~1~b. !differs-on-github

    Takes <name>, but \`<other>\` and **this** are fine. !differs-on-github

    Reads C:\\\\tools\\\\.cache too. !differs-on-github

    Asks <host:port> first. !differs-on-github
    """

def g():
    """Builds.

    This is \`prose\` that is indented by mistake. !differs-on-github

At the margin.
    """
`,
};

test("tells where GitHub would show something else", () => {
  const { places, findings } = lintFiles(FILES);
  assert.equal(places, announcedIn(FILES));
  assert.match(findings[0].message, "'//app:__pkg__'");
});

test("fails no check, unless the project gives the rule a level", () => {
  assert.is(lintFiles(FILES, "--strict").status, 0);
  assert.is(lintFiles(FILES, "--strict", "--rule", "differs-on-github=warning").status, 1);
});

test("sees the example in an indented fence", () => {
  const text =
    'def f():\n    """Builds.\n\n    It goes so.\n\n        ```starlark\n        f(]\n        ```\n    """';
  const { places } = lintFiles({ "defs.bzl": text });
  assert.equal(places, ["defs.bzl:6 differs-on-github", "defs.bzl:7 example-syntax"]);
});

test("leaves a guide alone that nobody named", () => {
  const files = {
    "defs.bzl": 'def f():\n    """Builds."""',
    "docs/guide.md": "# Guide\n\nFor <name>, see [this](#nowhere).\n\n```starlark\nf(]\n```",
  };
  assert.equal(lintFiles(files).places, []);
  assert.equal(
    lintFiles(files, "--guide", "docs/guide.md").findings.map(({ code }) => code),
    ["differs-on-github", "broken-reference", "example-syntax"],
  );
});

test.run();
