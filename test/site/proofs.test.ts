/** Real Bazel tries the reference pages' examples and claims. proofs/cases.ts says how. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { BAZEL, type Trial, tryCases } from "./proofs/bazel.ts";
import { BAZEL_VERSION, casesOf, needsNewerBazel } from "./proofs/cases.ts";
import { onOneLine, readPages } from "./proofs/pages.ts";
import { sharedFiles } from "./proofs/workspace.ts";
import { ROOT } from "./support.ts";

const pages = await readPages();
const cases = casesOf(pages);
const examples = pages.flatMap(({ blocks }) => blocks).filter(({ isExample }) => isExample);

const counting = suite("The count of proofs");

counting("every example has a case, or is marked as needing a newer Bazel", () => {
  const tried = new Set(cases.flatMap(({ blocks }) => blocks));
  const untried = examples.filter(({ name }) => !tried.has(name));
  assert.equal(
    untried.map(({ name }) => name),
    examples.filter(needsNewerBazel).map(({ name }) => name),
  );
});

counting("the home page gives the true figures", () => {
  const home = onOneLine(readFileSync(join(ROOT, "site/index.md"), "utf8"));
  const notRun = examples.filter(needsNewerBazel).length;
  const claims = new Set(cases.flatMap((each) => each.claims)).size;
  const sentences = [
    `Bazel ${BAZEL_VERSION} runs ${examples.length - notRun} of the ${examples.length} Starlark`,
    `The other ${notRun} need a newer Bazel`,
    `It also tries ${claims} statements`,
  ];
  assert.equal(
    sentences.filter((sentence) => !home.includes(sentence)),
    [],
  );
});

counting.run();

const proving = suite<{ trial: Trial }>("Proofs on real Bazel");

proving.before((context) => {
  context.trial = tryCases(cases, sharedFiles());
});

proving("this is the Bazel that the site names", ({ trial }) => {
  assert.is(trial.version, BAZEL_VERSION);
});

for (const each of cases) {
  proving(each.title, ({ trial }) => {
    const { succeeded, messages, written } = trial.outcomes.get(each);
    assert.is(succeeded, each.fails === undefined, messages + trial.sharedErrors);
    if (each.fails) assert.ok(messages.includes(each.fails), messages);
    assert.equal(written, each.writes);
  });
}

if (BAZEL) proving.run();
else if (process.env.CI) throw new Error("CI allows no skip: set BAZEL, or put bazel on the PATH.");
else console.warn("Skipped the proofs of the examples: set BAZEL, or put bazel on the PATH.");
