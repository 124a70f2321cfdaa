"""Runs Python tests.

This page describes rules_python 2.3, and version numbers on it are that module's.
"""

load("//python:py_info.bzl", "PyInfo")
load("//python/private:attributes.bzl", "PROGRAM_ATTRS", "SOURCE_ATTRS")
load("//python/private:schema.bzl", "PyExecutableInfo", "schema_only")

py_test = rule(
    implementation = schema_only,
    doc = """
    Runs a Python program as a test, which passes if it exits with 0.

    Warning: Nothing discovers your tests. A file that only defines them exits with 0, and so passes without having run
    any. End it with a call of `unittest.main()` or `sys.exit(pytest.main([__file__]))`.

    ```starlark
    py_test(
        name = "greeting_test",
        size = "small",
        srcs = ["greeting_test.py"],
        data = ["testdata/names.txt"],
        deps = [":greeting"],
    )
    ```

    Write scratch files under the folder named by `TEST_TMPDIR`. The
    [attributes of all tests](../../guides/common-attributes.md#on-tests), such as `size`, `timeout` and `flaky`, apply
    too. `shard_count` needs a test runner that knows about sharding.
    """,
    attrs = PROGRAM_ATTRS | SOURCE_ATTRS | {
        "env_inherit": attr.string_list(
            doc = """
            Variables to pass through from the shell that runs `bazel test`, which otherwise hides nearly all of them.
            The result then depends on who runs the test, so prefer `env`.
            """,
        ),
        "stamp": attr.int(
            default = 0,
            values = [-1, 0, 1],
            doc = """
            As in [`py_binary`](bzl:py_binary.stamp). It is off for tests, so that a new commit alone does not make them
            run again.
            """,
        ),
    },
    test = True,
    provides = [PyExecutableInfo, PyInfo],
)
