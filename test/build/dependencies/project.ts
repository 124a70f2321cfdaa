import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { folderWith } from "../../support/files.ts";

/** The files of a small rule set, whose rule has these further attributes. */
export function rulesLoom(version, moreAttributes = "") {
  return {
    "MODULE.bazel": `module(name = "rules_loom", version = "${version}")`,
    "README.md": "# Loom\n\nWeaves. ![A shuttle](shuttle.png) [The licence](LICENSE)",
    "shuttle.png": "picture",
    LICENSE: "Free.",
    "loom/BUILD": "",
    "loom/defs.bzl": `load("//loom/private:rules.bzl", _ClothInfo = "ClothInfo", _weave = "weave")
ClothInfo = _ClothInfo
weave = _weave`,
    "loom/private/BUILD": "",
    "loom/private/rules.bzl": `ClothInfo = provider("A piece of cloth.", fields = {"width": "In ells."})
weave = rule(lambda ctx: [], doc = "Weaves **cloth**.", attrs = {
    "yarn": attr.label(default = "//loom:wool", doc = "What to weave from."),
    ${moreAttributes}
})`,
  };
}

/**
 * A project beside the folders of its dependencies, which are given as `{name: files}`. It calls
 * rules_loom `@loom`, and wraps its rule.
 */
export function projectWith(dependencies, files = {}) {
  const declarations = Object.entries(dependencies).map(([name, contents]) => {
    const repoName = name === "rules_loom" ? "loom" : name;
    const line = `bazel_dep(name = "${name}", version = "1.0", repo_name = "${repoName}")`;
    if (!contents) return line;
    const folder = folderWith({ "MODULE.bazel": "", ...contents });
    return `${line}\nlocal_path_override(module_name = "${name}", path = "${folder}")`;
  });
  return folderWith({
    "MODULE.bazel": ['module(name = "shop")', ...declarations].join("\n"),
    "shop.bzl": `load("@loom//loom:defs.bzl", "ClothInfo", "weave")
def scarf(name, **kwargs):
    """A scarf."""
    weave(name = name, **kwargs)
sew = rule(lambda ctx: [], attrs = {"cloth": attr.label(providers = [ClothInfo])})`,
    ...files,
  });
}

/** The flags that fetch from a new registry with these `{"name@version": files}`. */
export function fetchingFrom(releases) {
  const files = {};
  for (const [key, contents] of Object.entries(releases)) {
    const folder = `modules/${key.replace("@", "/")}`;
    const source = { type: "local_path", path: folderWith(contents) };
    files[`${folder}/MODULE.bazel`] = contents["MODULE.bazel"];
    files[`${folder}/source.json`] = JSON.stringify(source);
  }
  const registry = folderWith(files);
  const url = pathToFileURL(registry).href;
  return ["--fetch", "--registry", url, "--cache-dir", join(registry, "cache")];
}
