import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { Header } from "tar";
import { Loader } from "../../src/bazel/loader.ts";
import { fromBytes, isUnknown, str } from "../../src/starlark/index.ts";
import { openWorkspace } from "../../src/workspace/index.ts";
import { folderWith } from "../support/files.ts";

/** A .tar.gz of `{path: contents}`, where `{link}` in place of the contents is a symbolic link. */
export function tarball(files) {
  const blocks = Object.entries(files).flatMap(([path, entry]) => {
    const isLink = typeof entry === "object";
    const body = Buffer.from(isLink ? "" : entry);
    const type = isLink ? "SymbolicLink" : "File";
    const header = new Header({
      path,
      type,
      size: body.length,
      mode: 0o644,
      linkpath: isLink ? entry.link : "",
    });
    header.encode();
    return [header.block, body, Buffer.alloc(-body.length & 511)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

export function integrity(contents) {
  return `sha256-${createHash("sha256").update(contents).digest("base64")}`;
}

/**
 * Loads `a.bzl` in a workspace of these files, as `generate` would, and gives its globals as text. An unknown one
 * reads `unknown: <cause> <hint>`.
 */
export async function evaluate(files, options = {}) {
  const problems = [];
  const { bazelVersion = "8.0.0", root = folderWith(files), limits } = options;
  const repos = new Map(
    Object.entries(options.repos ?? {}).map(([name, files]) => [name, folderWith(files)]),
  );
  const report = (problem) => problems.push(problem);
  const workspace = await openWorkspace({ ...options, root, bazelVersion, repos, report });
  const load = () => new Loader({ workspace, bazelVersion, limits }).load(workspace.main, "a.bzl");
  let module = load();
  while (await workspace.fetchWanted()) module = load();
  const show = (value) =>
    isUnknown(value) ? `unknown: ${value.cause.message} ${value.cause.hint}` : str(value);
  const values = [...module.exports.keys()].map((name) => [
    name,
    fromBytes(show(module.get(name))),
  ]);
  return { ...Object.fromEntries(values), problems, workspace };
}

/** A file whose global `x` is the `x` of another. */
export const taking = (label) => `load("${label}", _x = "x")\nx = _x\n`;

export const failure = (promise) =>
  promise.then(() => "no failure").catch((error) => error.message);
