import { DEFAULT_LIMITS } from "../../src/base/limits.ts";
import { extractDocumentation } from "../../src/extract/index.ts";
import { openWorkspace } from "../../src/workspace/index.ts";
import { folderWith } from "./files.ts";

/** Documents `defs.bzl`, or `options.paths`, in a new module `demo`. `symbol(name)` looks in all modules. */
export async function extract(files, options = {}) {
  const sources = typeof files === "string" ? { "defs.bzl": files } : files;
  const root = folderWith({ "MODULE.bazel": 'module(name = "demo")\n', BUILD: "", ...sources });
  const {
    bazelVersion = "9.0.0",
    paths = ["defs.bzl"],
    named = true,
    repos = {},
    symbols,
  } = options;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const problems = [];
  const report = (problem) => problems.push(problem);
  const folders = new Map(
    Object.entries(repos).map(([name, contents]) => [name, folderWith(contents)]),
  );
  const workspace = await openWorkspace({ root, bazelVersion, repos: folders, limits, report });
  const chosen = paths.map((path) => ({ path, named, included: false }));
  const { modules } = extractDocumentation({
    workspace,
    files: chosen,
    bazelVersion,
    symbols,
    limits,
    report,
  });
  const all = modules.flatMap((module) => module.symbols);
  return {
    modules,
    problems,
    names: all.map(({ name }) => name),
    symbol: (name) => all.find((s) => s.name === name),
  };
}

export function member(members, name) {
  return members.find((each) => each.name === name);
}
