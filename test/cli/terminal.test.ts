import { test } from "uvu";
import * as assert from "uvu/assert";
import { problemOf } from "../../src/base/failure.ts";
import { formatProblem } from "../../src/base/format-problem.ts";
import { Terminal } from "../../src/cli/terminal.ts";

const at = (file, line, column) => ({ file, line, column });
const error = (details) => ({ code: "x", severity: "error", message: "it broke", ...details });

function terminalWith(columns) {
  const screen = { text: "", time: 0 };
  const stream = { columns, colour: false, write: (text) => (screen.text += text) };
  return { screen, terminal: new Terminal(stream, stream, () => screen.time) };
}

test("a problem shows its place, code, chain and hint", () => {
  const chain = [
    { description: "loaded from", position: { ...at("b.bzl", 1, 1), repository: "dep" } },
  ];
  assert.equal(
    formatProblem(
      error({ position: at("a.bzl", 12, 6), sourceLine: "\tx = y", chain, hint: "Mend it." }),
    ).split("\n"),
    [
      "a.bzl:12:6: error: it broke",
      "  12 | \tx = y",
      "     | \t    ^",
      "  loaded from @dep//b.bzl:1:1",
      "  hint: Mend it.",
    ],
  );
});

test("a long line is cut around the caret, and a long chain in its middle", () => {
  const sourceLine = `${"a".repeat(5000)}X${"b".repeat(5000)}`;
  const chain = Array.from({ length: 200 }, (_, line) => ({
    description: "from",
    position: at("c.bzl", line, 1),
  }));
  const [, code, caret, ...steps] = formatProblem(
    error({ position: at("a.bzl", 1, 5001), sourceLine, chain }),
  ).split("\n");
  assert.ok(code.length < 140);
  assert.is(code[caret.indexOf("^")], "X");
  assert.equal(
    [steps.length, steps[5], steps.at(-1)],
    [11, "  … 190 more steps", "  from c.bzl:199:1"],
  );
});

test("input can neither steer the terminal nor forge a line of its own", () => {
  const text = "\x1b[2J\r\n::error::forged";
  const printed = formatProblem(
    error({ message: text, hint: text, position: at("a\x07\n", 1, 1), sourceLine: "\x9b" }),
  );
  assert.not.match(printed, /(?!\n)\p{Cc}/u);
  assert.not.match(printed, /^:/m);
});

test("a problem is printed once, and only the first warnings of a kind", () => {
  const { screen, terminal } = terminalWith(undefined);
  for (const line of [1, 1, 2, 3, 4, 5, 6, 7])
    terminal.report(error({ severity: "warning", position: at("a", line, 1) }));
  terminal.note("summary");
  assert.is(terminal.problems.length, 7);
  assert.equal(screen.text.split("\n").slice(4), [
    "a:5:1: warning: it broke",
    "… and 2 more warnings, which --verbose shows",
    "summary",
    "",
  ]);
});

test("progress shows only on a terminal, once a run is long, and gives way to other lines", () => {
  for (const [columns, expected] of [
    [undefined, "done\n"],
    [6, "\r\x1b[Klate \r\x1b[Kdone\n"],
  ]) {
    const { screen, terminal } = terminalWith(columns);
    terminal.progress("early");
    screen.time = 1000;
    terminal.progress("late and long");
    terminal.progress("too soon after");
    terminal.note("done");
    assert.is(screen.text, expected);
  }
});

test("anything thrown becomes a problem with no stack trace", () => {
  const full = Object.assign(new Error("ENOSPC: no space left on device, write"), {
    code: "ENOSPC",
    syscall: "write",
  });
  assert.match(formatProblem(problemOf(full)), "The disk is full");
  for (const thrown of [new TypeError("oops"), "oops"]) {
    assert.match(
      formatProblem(problemOf(thrown)),
      /^error: internal error: oops\n {2}hint: This is a bug[^\n]*$/,
    );
  }
});

test.run();
