"""Stands in for the two functions of skylib's test framework that make rules while a file loads."""

# That file has no stand-in, so all the rest stays unknown.
load(":absent.bzl", "begin", "end", "suite", "target_actions", "target_bin_dir_path", "target_under_test", _fail = "fail")

_TOOLCHAINS = ["@bazel_skylib//toolchains/unittest:toolchain_type"]

def _unit_test(impl, attrs = {}, doc = "", toolchains = []):
    return rule(impl, test = True, attrs = attrs, doc = doc, toolchains = toolchains + _TOOLCHAINS)

def _analysis_test(impl, expect_failure = False, attrs = {}, fragments = [], config_settings = {}, extra_target_under_test_aspects = [], doc = ""):
    target = attr.label(mandatory = True, aspects = extra_target_under_test_aspects)
    return rule(
        impl,
        test = True,
        analysis_test = True,
        attrs = attrs | {"target_under_test": target},
        doc = doc,
        fragments = fragments,
        toolchains = _TOOLCHAINS,
    )

unittest = struct(begin = begin, end = end, fail = _fail, make = _unit_test, suite = suite)

analysistest = struct(
    begin = begin,
    end = end,
    fail = _fail,
    make = _analysis_test,
    target_actions = target_actions,
    target_bin_dir_path = target_bin_dir_path,
    target_under_test = target_under_test,
)
