"""Describes a Python interpreter.

This page describes rules_python 2.3, and version numbers on it are that module's.
"""

load("//python/private:schema.bzl", "schema_only")

py_runtime = rule(
    implementation = schema_only,
    doc = """
    Describes an interpreter for Python programs to run on.

    You need it only for an interpreter of your own, since rules_python can download the usual ones. Give exactly one of
    `interpreter`, for a Python that is part of the build, and `interpreter_path`, for one that is installed on the
    machine.

    ```starlark
    py_runtime(
        name = "system_python",
        interpreter_path = "/usr/bin/python3",
        interpreter_version_info = {"major": "3", "minor": "12"},
    )
    ```

    Declaring it changes nothing yet. Wrap it in a `py_runtime_pair`, name that in a `toolchain`, and register the
    toolchain.
    """,
    attrs = {
        "interpreter": attr.label(
            allow_files = True,
            doc = """
            The interpreter, as a single file or an executable target. It travels in the runfiles of every program.
            """,
        ),
        "files": attr.label_list(
            allow_files = True,
            doc = """
            The rest of the installation that `interpreter` belongs to, above all the standard library. It must be empty
            with `interpreter_path`.
            """,
        ),
        "interpreter_path": attr.string(
            doc = """
            The interpreter's absolute path on the machine where programs run. Bazel does not check it, and does not
            notice an upgrade.
            """,
        ),
        "interpreter_version_info": attr.string_dict(
            doc = """
            The version, under the keys `major`, `minor`, `micro`, `releaselevel` and `serial`, with strings as values.
            Give at least the first two. Left empty, it follows the version that the build asks for, true or not.
            """,
        ),
        "implementation_name": attr.string(
            default = "cpython",
            doc = "What `sys.implementation.name` is in this interpreter, such as `pypy`.",
        ),
        "abi_flags": attr.string(
            default = "<AUTO>",
            doc = """
            What `sys.abiflags` is in this interpreter. `<AUTO>` means `t` in a free-threaded build and nothing
            otherwise.
            """,
        ),
        "pyc_tag": attr.string(
            doc = """
            The middle of the names of bytecode files, such as `cpython-312`. Left empty, it is made from the
            implementation's name and version. If it is wrong, Python silently ignores what was precompiled.
            """,
        ),
        "python_version": attr.string(
            default = "PY3",
            values = ["PY2", "PY3"],
            doc = "The major version. Leave it alone, as Python 2 is no longer supported.",
        ),
        "coverage_tool": attr.label(
            doc = """
            The entry point of coverage.py, as a target with one file or an executable. Without it, `bazel coverage`
            records nothing for Python.
            """,
        ),
        "stub_shebang": attr.string(
            default = "#!/usr/bin/env python3",
            doc = """
            The first line of a launcher that is written in Python. That launcher needs some Python before it can find
            this one, which is why a program can fail in a container that has none.
            """,
        ),
        "supports_build_time_venv": attr.bool(
            default = True,
            doc = """
            Whether a program's virtual environment can be made during the build. Say `False` if the interpreter or its
            version is known only at run time.

            Added in 1.5.
            """,
        ),
        "venv_bin_files": attr.label_list(
            allow_files = True,
            doc = """
            Files to put beside the interpreter in that environment, each under its own name.

            Added in 2.0.
            """,
        ),
        "bootstrap_template": attr.label(
            default = "//python/private:bootstrap_template",
            allow_single_file = True,
            doc = """
            The template of the launcher. Its placeholders, like those of the next three, can change between releases,
            so start from the one in the release that you use. Bazel 7's built-in rule takes its default from
            `@bazel_tools`.
            """,
        ),
        "stage2_bootstrap_template": attr.label(
            default = "//python/private:stage2_bootstrap_template",
            allow_single_file = True,
            doc = """
            The template of the Python code that the script launcher hands over to, and that runs your main file.
            """,
        ),
        "site_init_template": attr.label(
            default = "//python/private:site_init_template",
            allow_single_file = True,
            doc = """
            The template of the module that sets up the import path when the program's virtual environment starts.
            """,
        ),
        "zip_main_template": attr.label(
            default = "//python/private/zipapp:zip_main_template",
            allow_single_file = True,
            doc = "The template of the `__main__.py` in a program that is built as a zip file.",
        ),
    },
)
