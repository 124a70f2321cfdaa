"""Stands in for the rule that tests that targets can be built."""

build_test = rule(
    lambda ctx: [],
    test = True,
    attrs = {
        "targets": attr.label_list(mandatory = True, doc = "The targets that must build."),
    },
)
