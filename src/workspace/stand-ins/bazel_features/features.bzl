"""Stands in for the globals through which rule sets declare their symbols. All feature tests stay unknown."""

load("//private:util.bzl", "ge")

_GLOBALS = {"subrule": subrule} | ({"macro": macro} if ge("8.0.0") else {})

bazel_features = struct(globals = struct(**_GLOBALS))
