"""Stands in for the rules that make a target of a ready-made program."""

_ATTRS = {
    "src": attr.label(mandatory = True, allow_single_file = True, doc = "The program."),
    "data": attr.label_list(allow_files = True, doc = "The files that it needs when it runs."),
    "out": attr.string(doc = "The file name under which it is run."),
    "env": attr.string_dict(doc = "Environment variables to set when it runs."),
}

native_binary = rule(lambda ctx: [], attrs = _ATTRS, executable = True)
native_test = rule(lambda ctx: [], attrs = _ATTRS, test = True)
