export const DEFS = `"""Rules for tea."""

load("@my_kettle//:kettle.bzl", "KETTLE_ATTRS")
load("//:generated.bzl", "GENERATED_ATTRS")

tea = rule(
    implementation = lambda ctx: [],
    attrs = {"srcs": attr.label_list(doc = "The leaves.")} | KETTLE_ATTRS | GENERATED_ATTRS,
)

def brew(name, *, pot = Label("@my_kettle//:pot"), **kwargs):
    """Brews."""
`;

const BUILD = `
load("@bzldoc//bazel:defs.bzl", "bzldoc", "bzldoc_test", "node_toolchain", "stardoc")

genrule(name = "generate", srcs = ["generated.in"], outs = ["generated.bzl"], cmd = "cp $< $@", cmd_bat = "copy $< $@")

DEPS = ["generated.bzl", "@my_kettle//:library", "@water//:water.bzl"]

bzldoc(
    name = "site",
    srcs = ["//tea:defs.bzl", "generated.bzl"],
    deps = DEPS,
    formats = ["markdown", "html", "json"],
    home = "README.md",
    guides = ["guide.md"],
    data = ["pot.svg"],
    source_url = "https://example.com/blob/{path}#L{line}",
    strict = True,
)
bzldoc(name = "no_deps", srcs = ["//tea:defs.bzl"], templates = ["theme/html/site.css"])
bzldoc(name = "strict", srcs = ["//tea:defs.bzl"], strict = True)
bzldoc(name = "external_pages", srcs = ["@my_kettle//:kettle.bzl"], deps = DEPS, strict = True)

bzldoc(
    name = "pages",
    srcs = ["//tea:defs.bzl", "generated.bzl"],  # for now
    deps = DEPS,
    formats = ["markdown"],
)
bzldoc_test(name = "pages_test", docs = ":pages", path = "docs")

stardoc(
    name = "tea_doc",
    input = "//tea:defs.bzl",
    out = "tea_doc.md",
    deps = DEPS,
    header_template = "header.vm",
    render_main_repo_name = False,
    symbol_names = ["tea"],
)
bzldoc_test(name = "tea_doc_test", docs = ":tea_doc", path = "tea.md")
bzldoc_test(name = "same_name_test", docs = ":tea_doc", path = "tea_doc.md")

stardoc(name = "tea_proto", input = "//tea:plain.bzl", out = "tea.binaryproto", deps = DEPS, format = "proto")
starlark_doc_extract(name = "extracted", src = "//tea:plain.bzl", deps = DEPS[1:], render_main_repo_name = True)

NAMES = ["kettle", "boil", "_hidden"]
stardoc(name = "kettle_proto", input = "@my_kettle//:kettle.bzl", out = "kettle.binaryproto", format = "proto", deps = DEPS[1:], symbol_names = NAMES)
starlark_doc_extract(name = "kettle_extracted", src = "@my_kettle//:kettle.bzl", deps = DEPS[1:], symbol_names = NAMES)
stardoc(name = "hidden", input = "@my_kettle//:kettle.bzl", out = "hidden.md", deps = DEPS, symbol_names = ["_hidden"])

node_toolchain(name = "my_node", node = "my_node.sh")
toolchain(name = "my_toolchain", toolchain = ":my_node", toolchain_type = "@bzldoc//bazel:node_toolchain_type")

node_toolchain(name = "exe_node", node = "node.exe")
toolchain(name = "exe_toolchain", toolchain = ":exe_node", toolchain_type = "@bzldoc//bazel:node_toolchain_type")
`;

/** `water` is one module to the kettle and another to the root, so only Bazel's mapping finds the right file. */
export function exampleWorkspace(tarballUrl) {
  const local = (name) => `local_path_override(module_name = "${name}", path = "modules/${name}")`;
  return {
    "MODULE.bazel": `module(name = "rules_tea")
bazel_dep(name = "bzldoc", dev_dependency = True)
archive_override(module_name = "bzldoc", strip_prefix = "package", urls = ["${tarballUrl}"])
bazel_dep(name = "kettle", repo_name = "my_kettle")
bazel_dep(name = "sea", repo_name = "water")
${["kettle", "sea", "well"].map(local).join("\n")}
`,
    // The toolchains of the default WORKSPACE would be downloaded.
    ".bazelrc": "common --noenable_workspace\n",
    "BUILD.bazel": BUILD,
    "README.md": "# All about tea\n",
    "guide.md": "# Pots\n\n![A pot](pot.svg)\n",
    "pot.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>\n',
    "theme/html/site.css": "body { color: green }\n",
    "header.vm":
      "Tea: $moduleDocstring (#if($stamping.stable.BUILD_EMBED_LABEL)$stamping.stable.BUILD_EMBED_LABEL#{else}unstamped#end)\n",
    "docs/notes.md": "Mine.\n",
    "generated.in":
      'GENERATED_ATTRS = {"made": attr.bool(doc = "Made by a genrule.")}\ndef generated_macro():\n    pass\n',
    "tea/BUILD.bazel": 'exports_files(glob(["*.bzl"]))\n',
    "tea/defs.bzl": DEFS,
    // Bazel itself cannot load a generated file.
    "tea/plain.bzl": DEFS.replace(/load\("\/\/.*/, "GENERATED_ATTRS = {}"),
    "modules/kettle/MODULE.bazel":
      'module(name = "kettle")\nbazel_dep(name = "well", repo_name = "water")\n',
    "modules/kettle/BUILD.bazel": `exports_files(["kettle.bzl"])
filegroup(name = "library", srcs = ["kettle.bzl", "@water//:water.bzl"], visibility = ["//visibility:public"])
`,
    "modules/kettle/kettle.bzl": `load("@water//:water.bzl", "SOURCE")
KETTLE_ATTRS = {"heat": attr.label(default = ":stove", doc = "From the kettle, by way of the %s." % SOURCE)}
kettle = rule(lambda ctx: [], attrs = KETTLE_ATTRS | {"fill": attr.label(default = "@water//:tap")})
_hidden = rule(lambda ctx: [])
def boil():
    pass
`,
    ...waterModule("well"),
    ...waterModule("sea"),
  };
}

function waterModule(name) {
  return {
    [`modules/${name}/MODULE.bazel`]: `module(name = "${name}")\n`,
    [`modules/${name}/BUILD.bazel`]: 'exports_files(["water.bzl"])\n',
    [`modules/${name}/water.bzl`]: `SOURCE = "${name}"\n`,
  };
}
