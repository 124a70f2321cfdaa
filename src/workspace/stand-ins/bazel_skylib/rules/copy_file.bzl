"""Stands in for the rule that copies a file."""

copy_file = rule(
    lambda ctx: [],
    attrs = {
        "src": attr.label(mandatory = True, allow_single_file = True, doc = "The file to copy."),
        "out": attr.output(mandatory = True, doc = "The copy."),
        "is_executable": attr.bool(doc = "Whether the copy can be run."),
        "allow_symlink": attr.bool(doc = "Whether a symbolic link will do for a copy."),
    },
)
