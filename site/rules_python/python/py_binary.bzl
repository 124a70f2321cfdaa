"""Builds a Python program.

This page describes rules_python 2.3, and version numbers on it are that module's.
"""

load("//python:py_info.bzl", "PyInfo")
load("//python/private:attributes.bzl", "PROGRAM_ATTRS", "SOURCE_ATTRS")
load("//python/private:schema.bzl", "PyExecutableInfo", "schema_only")

py_binary = rule(
    implementation = schema_only,
    doc = """
    Makes a program that you can start with `bazel run`, or use as a tool in another rule.

    The output is a small launcher and not a bundle. It needs the `.runfiles` folder beside it, which holds the sources,
    so copying the launcher alone to another machine does not work. To distribute code, see [`py_wheel`].

    ```starlark
    py_binary(
        name = "greet",
        srcs = ["cli.py"],
        main = "cli.py",
        deps = [":greeting"],
    )
    ```

    Under `bazel run` the working directory is inside the runfiles. To resolve a path that the user typed, start from
    the environment variable `BUILD_WORKING_DIRECTORY`.
    """,
    attrs = PROGRAM_ATTRS | SOURCE_ATTRS | {
        "stamp": attr.int(
            default = -1,
            values = [-1, 0, 1],
            doc = """
            Whether the program's build information has the workspace status in it: `1` always, `0` never, and `-1` as
            `--stamp` says. Your code reads it with `bazel_binary_info.get_build_data()`. A program built as a tool is
            never stamped, and a wheel has [its own `stamp`](bzl:py_wheel_rule.stamp).

            Changed in 1.9: Earlier releases have no `bazel_binary_info`, and stamp only native code that is linked in.
            """,
        ),
    },
    executable = True,
    provides = [PyExecutableInfo, PyInfo],
)
