"""Stands in for the rule that groups .bzl files."""

bzl_library = rule(
    lambda ctx: [],
    attrs = {
        "srcs": attr.label_list(allow_files = [".bzl", ".scl"], doc = "The files."),
        "deps": attr.label_list(doc = "The libraries of the files that they load."),
    },
)
