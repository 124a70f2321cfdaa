"""Stands in for the rule that tests that two files are equal."""

diff_test = rule(
    lambda ctx: [],
    test = True,
    attrs = {
        "file1": attr.label(mandatory = True, allow_single_file = True, doc = "One of the files to compare."),
        "file2": attr.label(mandatory = True, allow_single_file = True, doc = "The other."),
        "failure_message": attr.string(doc = "More text to print when they differ."),
    },
)
