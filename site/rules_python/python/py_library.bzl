"""Groups Python sources for others to import.

This page describes rules_python 2.3, and version numbers on it are that module's.
"""

load("//python:py_info.bzl", "PyInfo")
load("//python/private:attributes.bzl", "SOURCE_ATTRS")
load("//python/private:schema.bzl", "PyCcLinkParamsInfo", "schema_only")

py_library = rule(
    implementation = schema_only,
    doc = """
    Names some Python files, with all that they need, so that other targets can import them.

    Building it does not run or check the code. A missing dependency shows only when a [`py_binary`] or [`py_test`]
    reaches the import.

    ```starlark
    py_library(
        name = "greeting",
        srcs = ["greeting.py"],
        data = ["phrases.json"],
        visibility = ["//visibility:public"],
    )
    ```

    In the package `hello/text`, dependents write `from hello.text import greeting`. The target's name plays no part in
    that.
    """,
    attrs = {
        "srcs": attr.label_list(
            allow_files = [".py", ".py3"],
            doc = """
            The Python files, written or generated. It may be empty, for a library that only gathers `deps`.

            Changed in 2.3.2: A target with no files is accepted too, if it provides [`PyInfo`].
            """,
        ),
    } | SOURCE_ATTRS | {
        "experimental_venvs_site_packages": attr.label(
            doc = """
            A flag that decides whether the library is linked into a program's `site-packages` and not put on the import
            path. When it is on, `imports` must have exactly one entry.

            Experimental: Meant for the targets that rules_python generates for installed packages.
            """,
        ),
        "namespace_package_files": attr.label_list(
            allow_files = True,
            doc = """
            Files whose folders are namespace packages, which other libraries add to. It matters only when the library is
            linked into `site-packages`.

            Added in 1.8.
            """,
        ),
    },
    provides = [PyCcLinkParamsInfo, PyInfo],
)
