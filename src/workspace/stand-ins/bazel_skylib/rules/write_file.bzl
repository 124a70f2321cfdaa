"""Stands in for the rule that writes a text file."""

write_file = rule(
    lambda ctx: [],
    attrs = {
        "out": attr.output(mandatory = True, doc = "The file to write."),
        "content": attr.string_list(doc = "Its lines, without line ends."),
        "is_executable": attr.bool(doc = "Whether the file can be run."),
        "newline": attr.string(default = "auto", values = ["auto", "unix", "windows"], doc = "Which line ends to write."),
    },
)
