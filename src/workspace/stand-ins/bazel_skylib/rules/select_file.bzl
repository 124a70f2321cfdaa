"""Stands in for the rule that picks one file among a target's outputs."""

select_file = rule(
    lambda ctx: [],
    attrs = {
        "srcs": attr.label(mandatory = True, allow_files = True, doc = "The target that has the file."),
        "subpath": attr.string(mandatory = True, doc = "How the file's path ends."),
    },
)
