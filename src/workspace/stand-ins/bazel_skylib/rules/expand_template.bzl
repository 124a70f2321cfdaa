"""Stands in for the rule that fills in a template."""

expand_template = rule(
    lambda ctx: [],
    attrs = {
        "template": attr.label(mandatory = True, allow_single_file = True, doc = "The file to start from."),
        "substitutions": attr.string_dict(mandatory = True, doc = "For each text to look for, the text that replaces it."),
        "out": attr.output(mandatory = True, doc = "The file to write."),
    },
)
