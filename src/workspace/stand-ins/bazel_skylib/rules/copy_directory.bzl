"""Stands in for the rule that copies a folder."""

copy_directory = rule(
    lambda ctx: [],
    attrs = {
        "src": attr.label(mandatory = True, allow_single_file = True, doc = "The folder to copy."),
        "out": attr.string(mandatory = True, doc = "The copy's path within the package."),
    },
)
