"""Stands in for Bazel's helpers for finding the C++ toolchain."""

CPP_TOOLCHAIN_TYPE = "@bazel_tools//tools/cpp:toolchain_type"

def use_cpp_toolchain(mandatory = False):
    """Returns the `toolchains` of a rule that compiles C++."""
    return [config_common.toolchain_type(CPP_TOOLCHAIN_TYPE, mandatory = mandatory)]
