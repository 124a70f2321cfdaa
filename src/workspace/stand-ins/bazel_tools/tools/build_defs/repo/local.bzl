"""Stands in for Bazel's rules for repositories on the local disk, which bzldoc finds by their `path`."""

def _link(repository_ctx):
    repository_ctx.symlink(repository_ctx.workspace_root.get_child(repository_ctx.attr.path), ".")

_PATH = {"path": attr.string(mandatory = True, doc = "The folder, absolute or from the workspace's root.")}

local_repository = repository_rule(_link, attrs = _PATH, doc = "Makes a repository on the local disk available.")

new_local_repository = repository_rule(
    _link,
    attrs = _PATH | {
        "build_file": attr.label(doc = "A file that becomes the root BUILD file."),
        "build_file_content": attr.string(doc = "The text of the root BUILD file."),
    },
    doc = "Makes a local folder with no Bazel files available as a repository.",
)
