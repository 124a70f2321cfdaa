"""Stands in for the rule that runs a tool during the build."""

run_binary = rule(
    lambda ctx: [],
    attrs = {
        "tool": attr.label(mandatory = True, allow_files = True, doc = "The program to run."),
        "env": attr.string_dict(doc = "Its environment variables."),
        "srcs": attr.label_list(allow_files = True, doc = "The files that it reads."),
        "outs": attr.output_list(mandatory = True, doc = "The files that it writes."),
        "args": attr.string_list(doc = "Its arguments, in which `$(location)` is expanded."),
    },
)
