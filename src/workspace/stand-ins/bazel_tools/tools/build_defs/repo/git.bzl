"""Stands in for Bazel's rules that clone git repositories."""

load(":shared_attributes.bzl", "SOURCE_TREE_ATTRS")

def _clone(repository_ctx):
    repository_ctx.execute(["git", "clone", repository_ctx.attr.remote])

git_repository = repository_rule(
    _clone,
    attrs = SOURCE_TREE_ATTRS | {
        "branch": attr.string(doc = "The branch to check out."),
        "commit": attr.string(doc = "The commit to check out."),
        "init_submodules": attr.bool(doc = "Whether to clone submodules too."),
        "recursive_init_submodules": attr.bool(doc = "Whether to clone submodules at every depth."),
        "remote": attr.string(mandatory = True, doc = "The address to clone from."),
        "shallow_since": attr.string(doc = "A date before which no history is cloned."),
        "tag": attr.string(doc = "The tag to check out."),
        "verbose": attr.bool(doc = "Whether to print git's commands."),
    },
    doc = "Clones a git repository.",
)

new_git_repository = git_repository
