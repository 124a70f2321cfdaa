/**
 * Generates a rule set of any size. Every module's text is its own, so that no cache flatters the
 * figures.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const MODULES_PER_PACKAGE = 25;

export const EXPORTING_BUILD_FILE = 'exports_files(glob(["**/*.bzl"], allow_empty = True))\n';

const COMMON = `"""Attributes that all the tools share."""

def tool_attrs(tool):
    return {
        "data": attr.label_list(allow_files = True, doc = "Files that \`%s\` needs when it runs." % tool),
        "env": attr.string_dict(doc = "Environment variables, after \`$(location)\` expansion."),
    }
`;

function moduleText(index: number): string {
  const tool = `tool${index}`;
  const provider = `Tool${index}Info`;
  return `"""Rules that run \`${tool}\`.

Start with [\`${tool}\`], which declares the rule and names its output.
"""

load("//private:common.bzl", "tool_attrs")

${provider} = provider(
    doc = "What [\`${tool}_library\`] gives to the targets that depend on it.",
    fields = {"sources": "The transitive sources of \`${tool}\`.", "mode": "The mode in use."},
)

def _impl(ctx):
    sources = depset(ctx.files.srcs, transitive = [dep[${provider}].sources for dep in ctx.attr.deps])
    return [${provider}(sources = sources, mode = ctx.attr.mode)]

${tool}_library = rule(
    implementation = _impl,
    doc = """Collects sources for **${tool}**.

    \`\`\`starlark
    ${tool}_library(name = "lib", srcs = glob(["*.in"]))
    \`\`\`
    """,
    attrs = tool_attrs("${tool}") | {
        "srcs": attr.label_list(allow_files = [".in"], mandatory = True, doc = "The sources of ${tool}."),
        "deps": attr.label_list(providers = [${provider}], doc = "Other libraries."),
        "mode": attr.string(
            default = "fast",
            values = ["fast", "small"],
            doc = """How ${tool} works:

            - \`fast\` skips all checks.
            - \`small\` takes longer.
            """,
        ),
    },
)

def ${tool}(name, srcs = [], **kwargs):
    """Declares a [\`${tool}_library\`] with the usual sources.

    Args:
        name: The target's name.
        srcs: Sources besides \`name + ".in"\`.
        **kwargs: Passed to the rule.
    """
    ${tool}_library(name = name, srcs = srcs + [name + ".in"], **kwargs)
`;
}

/** Gives the paths of the public modules. */
export function generateWorkspace(root: string, modules: number): string[] {
  const write = (path: string, text: string): void => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  write("MODULE.bazel", 'module(name = "rules_bench")\n');
  write("private/BUILD", EXPORTING_BUILD_FILE);
  write("private/common.bzl", COMMON);
  return Array.from({ length: modules }, (_, index) => {
    const folder = `package${Math.floor(index / MODULES_PER_PACKAGE)}`;
    if (index % MODULES_PER_PACKAGE === 0) write(`${folder}/BUILD`, EXPORTING_BUILD_FILE);
    write(`${folder}/tool${index}.bzl`, moduleText(index));
    return `${folder}/tool${index}.bzl`;
  });
}
