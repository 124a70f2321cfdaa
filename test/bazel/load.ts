import { DEFAULT_LIMITS } from "../../src/base/limits.ts";
import { Loader } from "../../src/bazel/loader.ts";
import { openWorkspace } from "../../src/workspace/index.ts";
import { folderWith } from "../support/files.ts";

/** Evaluates `defs.bzl` in a new module `demo`, and gives it. `options` go to the loader. */
export async function load(files, options = {}) {
  const sources = typeof files === "string" ? { "defs.bzl": files } : files;
  const root = folderWith({ "MODULE.bazel": 'module(name = "demo")\n', BUILD: "", ...sources });
  const { bazelVersion = "9.0.0" } = options;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const report = () => {};
  const workspace = await openWorkspace({ root, bazelVersion, repos: new Map(), limits, report });
  const loader = new Loader({ ...options, workspace, bazelVersion, limits });
  return loader.load(workspace.main, "defs.bzl");
}
