"""The attributes that several Python rules share."""

load("//python:py_info.bzl", "PyInfo")

CONFIG_SETTINGS_ATTRS = {
    "config_settings": attr.label_keyed_string_dict(
        doc = """
        Flags to change for this target and all below it, each with its value:
        `{"@rules_python//python/config_settings:precompile": "enabled"}`. Most of rules_python's own flags can be set,
        and others once the root module has registered them. Each combination builds its own copy of the dependencies.

        Added in 1.7.
        """,
    ),
}

SOURCE_ATTRS = {
    "deps": attr.label_list(
        providers = [[PyInfo], [CcInfo]],
        doc = """
        The libraries that the sources import. List each one that you import directly: an import that happens to work
        through another library breaks when that library changes. Files that are only opened belong in `data`.
        """,
    ),
    "data": attr.label_list(
        allow_files = True,
        doc = """
        Files and programs needed at run time. They are put in the runfiles of every program that depends on this
        target. Find them with the runfiles library, since the working directory differs between a test, `bazel run` and
        a deployed copy.
        """,
    ),
    "imports": attr.string_list(
        doc = """
        Folders to add to the import path, relative to this package. Without it, a module is imported by its path from
        the repository's root, so `["src"]` is what turns `import lib.src.greet` into `import greet`. Every dependent
        gets these folders too, and two libraries with the same top-level name then hide each other.
        """,
    ),
    "pyi_srcs": attr.label_list(
        allow_files = True,
        doc = """
        Type stubs for the sources, normally `.pyi` files. They are offered to type checkers and to [`py_package`], and
        are not in the runfiles.
        """,
    ),
    "pyi_deps": attr.label_list(
        providers = [[PyInfo], [CcInfo]],
        doc = """
        Libraries that only a type checker needs, such as stub packages or what is imported under `if TYPE_CHECKING:`.
        They are absent at run time.
        """,
    ),
    "precompile": attr.string(
        default = "inherit",
        values = ["disabled", "enabled", "inherit"],
        doc = """
        Whether to compile this target's own sources to bytecode during the build, which shortens start-up. With
        `inherit`, the program that uses the target decides, through `pyc_collection`. The `force_enabled` and
        `force_disabled` values of `--@rules_python//python/config_settings:precompile` override it. If the toolchain
        has no precompiler, nothing happens and nothing is reported.
        """,
    ),
    "precompile_invalidation_mode": attr.string(
        default = "auto",
        values = ["auto", "checked_hash", "unchecked_hash"],
        doc = """
        Whether Python compares the bytecode with its source before using it. `unchecked_hash` starts faster, but
        ignores edits made since the build. `auto` means that under `-c opt`, and `checked_hash` otherwise.
        """,
    ),
    "precompile_optimize_level": attr.int(
        default = 0,
        doc = "How much to leave out of the bytecode: `1` drops `assert` statements, and `2` drops docstrings too.",
    ),
    "precompile_source_retention": attr.string(
        default = "inherit",
        values = ["inherit", "keep_source", "omit_source"],
        doc = """
        Whether a precompiled source is still shipped. `omit_source` makes the program smaller, and its tracebacks lose
        their lines of code. `inherit` follows the flag of the same name in `@rules_python//python/config_settings`.
        """,
    ),
    "srcs_version": attr.string(
        doc = """
        Once said whether the sources were Python 2 or 3, and defaulted to `PY2AND3` in Bazel 7's built-in rules. It no
        longer changes what is built.

        Deprecated: Delete it.
        """,
    ),
    "distribs": attr.string_list(
        doc = "A remnant of Bazel's old licence checking. It does nothing.",
    ),
    "licenses": attr.string_list(
        doc = """
        Old-style licence kinds, such as `notice`, which nothing checks. To record a licence, use rules_license.
        """,
    ),
}

PROGRAM_ATTRS = {
    "srcs": attr.label_list(
        allow_files = [".py", ".py3"],
        doc = """
        The program's own sources, with the one that starts it. Keep that file small and put the rest in a
        [`py_library`], which tests can depend on. It may be empty only with `main_module`.
        """,
    ),
    "main": attr.label(
        allow_single_file = True,
        doc = """
        The file to start, which must also be in `srcs`. Without it, the rule looks there for the target's name plus
        `.py`, so you need this whenever the two differ.
        """,
    ),
    "main_module": attr.string(
        doc = """
        A module to start in the manner of `python -m`, which may come from `deps`. It cannot be combined with `main`.

        Changed in 1.7: It no longer needs `--@rules_python//python/config_settings:bootstrap_impl=script`.
        """,
    ),
    "env": attr.string_dict(
        doc = """
        Environment variables for `bazel run` and `bazel test`. Values may use "Make" variables, and `$(rootpath …)`
        with a label from `data`. They are not built into the program, so they are missing when it is started directly
        or as another rule's tool.
        """,
    ),
    "interpreter_args": attr.string_list(
        doc = """
        Options for Python itself, such as `-Xdev`, as opposed to `args`, which go to your code. Older releases
        ignore it unless `--@rules_python//python/config_settings:bootstrap_impl=script` is given.
        """,
    ),
    "python_version": attr.string(
        doc = """
        The Python to build for, such as `3.12`, for which a toolchain must be registered. It applies to all the
        dependencies too, so each version in use builds its own copy of them. If it is empty or `PY3`, the build's
        default applies. Bazel 7's built-in rules know only `PY2` and `PY3`.
        """,
    ),
    "legacy_create_init": attr.int(
        default = -1,
        values = [-1, 0, 1],
        doc = """
        Whether each folder of Python files in the runfiles gets an empty `__init__.py` if it has none. That breaks
        namespace packages, so `0` is usually what you want. `-1` creates them unless
        `--incompatible_default_to_explicit_init_py` is given, or the module has set `explicit_init_py`. A later
        release is to stop creating them by default.
        """,
    ),
    "pyc_collection": attr.string(
        default = "inherit",
        values = ["disabled", "include_pyc", "inherit"],
        doc = """
        Whether to ship bytecode for all the libraries that leave `precompile` at `inherit`. `include_pyc` is the way to
        precompile one program without editing its dependencies. `inherit` follows
        `--@rules_python//python/config_settings:precompile`.
        """,
    ),
} | CONFIG_SETTINGS_ATTRS
