/**
 * Turns the pages' examples and claims into packages for Bazel to build.
 *
 * No example is copied into a test. A case in cases/PAGE.yaml only supplies what an example leaves
 * out, and has a hole, such as `{{ctx.runfiles}}`, that is filled from the page:
 *
 *     - rule: 'attrs = {"data": attr.label_list(allow_files = True)}'
 *       impl: |
 *         {{runfiles.merge}}
 *         equal(len(runfiles.files.to_list()), 1)
 *       with: data = ["a.txt"]
 *
 * A case for a claim in the prose quotes it in `says`, and the page must still have those words.
 * An example whose fence says `run` needs no case: its `# =>` and `# error:` comments are enough.
 */
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "yaml";
import { type Block, nameOf, onOneLine, type Page } from "./pages.ts";

/** The workspace's files by path. */
export type Files = Record<string, string>;

/** An entry of a file in cases/. All its parts are optional. */
interface WrittenCase {
  /** The claims that it shows, in the page's words. */
  readonly says?: string | readonly string[];
  /** The top of the package's defs.bzl. */
  readonly bzl?: string;
  /** The body of a rule called `probe`, which defs.bzl then ends with. */
  readonly impl?: string;
  /** The other arguments of that rule's `rule()`. */
  readonly rule?: string;
  /** The attributes of the target `probe(name = "it")`. */
  readonly with?: string;
  /** The rest of the BUILD file. Without `impl`, it declares `it` itself. */
  readonly build?: string;
  /** More files in the package, or from the workspace's root after `//`. */
  readonly files?: Files;
  /** The package, where an example depends on its name. */
  readonly package?: string;
  /** A part of the error that Bazel must give. Without it, `it` must build, or pass as a test. */
  readonly fails?: string;
  /** The whole contents of outputs, by their paths in the package. */
  readonly writes?: Files;
}

export interface Case {
  readonly title: string;
  /** Bazel is asked for the target `it` in this package. */
  readonly package: string;
  readonly files: Files;
  /** The names of the blocks that it has cut from the pages. */
  readonly blocks: readonly string[];
  readonly claims: readonly string[];
  readonly fails?: string;
  readonly writes?: Files;
}

const HOLE = /^( *)\{\{(.+)\}\}$/gm;
const STATED_VALUE = /^(\S.*?) {2}# => (.*)$/gm;
const STATED_ERROR = /^(\S.*?) {2}# error: (.*)$/;

export function casesOf(pages: readonly Page[]): Case[] {
  const blocks = pages.flatMap((page) => page.blocks);
  const folder = new URL("cases/", import.meta.url);
  const written = readdirSync(folder).flatMap((file) => {
    const page = pages.find(({ name }) => name === nameOf(file));
    if (!page) throw new Error(`cases/${file} is named after no page`);
    const entries: WrittenCase[] = parse(readFileSync(new URL(file, folder), "utf8"));
    return entries.map((entry, index) => caseOf(entry, `${page.name}/${index + 1}`, page, blocks));
  });
  const standingAlone = blocks.filter((block) => block.standsAlone && !needsNewerBazel(block));
  return [...written, ...standingAlone.flatMap(casesOfStatedResults)];
}

export const BAZEL_VERSION = "7.7.1";

export function needsNewerBazel({ neededMajorVersion = 0 }: Block): boolean {
  return neededMajorVersion > Number.parseInt(BAZEL_VERSION, 10);
}

function caseOf(entry: WrittenCase, name: string, page: Page, blocks: readonly Block[]): Case {
  const claims = [entry.says ?? []].flat().map(onOneLine);
  for (const claim of claims) {
    if (!page.prose.includes(claim)) throw new Error(`${page.name} no longer says: ${claim}`);
  }

  const used: string[] = [];
  const fillHole = (_hole: string, margin: string, blockName: string): string => {
    const block = blocks.find((candidate) => candidate.name === blockName);
    if (!block) throw new Error(`${name}: no page has the block ${blockName}`);
    used.push(blockName);
    return indent(withoutStatedErrors(block.code.split("\n")), margin);
  };
  const packagePath = entry.package ?? `cases/${name}`;
  const files = Object.entries(filesOf(entry)).map(([path, text]) => [
    path.startsWith("//") ? path.slice(2) : `${packagePath}/${path}`,
    text.replace(HOLE, fillHole),
  ]);
  return {
    title: `${name}: ${claims[0] ?? used[0] ?? entry.build}`,
    package: packagePath,
    files: Object.fromEntries(files),
    blocks: used,
    claims,
    fails: entry.fails,
    writes: entry.writes,
  };
}

function filesOf(entry: WrittenCase): Files {
  const bzl = ['load("//tools:checks.bzl", "equal")', entry.bzl ?? ""];
  const build = [entry.build ?? ""];
  if (entry.impl !== undefined) {
    // Bazel wants the name of a test rule to say so.
    const rule = /\btest = True/.test(entry.rule ?? "") ? "probe_test" : "probe";
    bzl.push("def _probe(ctx):", indent(entry.impl, "    "));
    bzl.push(`${rule} = rule(implementation = _probe, ${entry.rule ?? ""})`);
    build.unshift(`load(":defs.bzl", "${rule}")`);
    build.push(`${rule}(name = "it", ${entry.with ?? ""})`);
  } else if (entry.build === undefined) {
    bzl.push("LOADED = True");
    build.push('load(":defs.bzl", "LOADED")', 'filegroup(name = "it")');
  }
  return {
    "a.txt": "a\n",
    "b.txt": "b\n",
    "defs.bzl": `${bzl.join("\n")}\n`,
    "BUILD.bazel": `${build.join("\n")}\n`,
    ...entry.files,
  };
}

/** One case for all that must succeed, and one for each line that must fail. */
function casesOfStatedResults(block: Block): Case[] {
  const lines = block.code.split("\n");
  const folder = `stated/${block.name.replace(/\W/g, "_")}`;
  const caseFor = (bzl: string, name: string, fails?: string): Case => {
    const files = Object.entries(filesOf({ bzl }));
    return {
      title: `${block.name}: ${name}`,
      package: `${folder}/${name}`,
      files: Object.fromEntries(files.map(([path, text]) => [`${folder}/${name}/${path}`, text])),
      blocks: [block.name],
      claims: [],
      fails,
    };
  };

  const failures = lines.flatMap((line, index) => {
    const [, statement, error] = STATED_ERROR.exec(line) ?? [];
    if (!statement) return [];
    const code = `${withoutStatedErrors(lines.slice(0, index))}\n${statement}`;
    return [caseFor(code, `line${index + 1}`, error)];
  });
  const checked = withoutStatedErrors(lines).replace(STATED_VALUE, "equal(($1), ($2))");
  if (/# (=>|error:)/.test(checked)) {
    throw new Error(`${block.name}: state each result beside a statement of one line`);
  }
  return [caseFor(checked, "values"), ...failures];
}

function withoutStatedErrors(lines: readonly string[]): string {
  return lines.filter((line) => !STATED_ERROR.test(line)).join("\n");
}

function indent(code: string, margin: string): string {
  return code.replace(/^(?=.)/gm, margin);
}
