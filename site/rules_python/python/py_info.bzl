"""What Python targets tell their dependents: the files to ship, and the folders to import from.

This page describes rules_python 2.3, and version numbers on it are that module's.
"""

def _init(
        *,
        transitive_sources,
        uses_shared_libraries = False,
        imports = depset(),
        has_py2_only_sources = False,
        has_py3_only_sources = False,
        direct_pyc_files = depset(),
        transitive_pyc_files = depset(),
        transitive_implicit_pyc_files = depset(),
        transitive_implicit_pyc_source_files = depset(),
        direct_original_sources = depset(),
        transitive_original_sources = depset(),
        direct_pyi_files = depset(),
        transitive_pyi_files = depset(),
        venv_symlinks = depset()):
    """Makes the value for a rule to return.

    Each argument becomes the field of that name. Nothing of your dependencies is added, so merge theirs in yourself.
    """

PyInfo, _new_py_info = provider(
    doc = """
    The provider that lets a target stand in the `deps` of a Python rule.

    Return it from a rule that generates Python. Put the files in the runfiles too, for dependents that are not Python
    rules.

    ```starlark
    load("@rules_python//python:py_info.bzl", "PyInfo")

    def _py_constants_impl(ctx):
        module = ctx.actions.declare_file(ctx.label.name + ".py")
        lines = ["%s = %r\\n" % item for item in ctx.attr.values.items()]
        ctx.actions.write(module, "".join(lines))
        return [
            DefaultInfo(files = depset([module]), runfiles = ctx.runfiles([module])),
            PyInfo(transitive_sources = depset([module])),
        ]

    py_constants = rule(
        implementation = _py_constants_impl,
        attrs = {"values": attr.string_dict()},
        provides = [PyInfo],
    )
    ```

    Always load the name. Bazel 7 has a built-in `PyInfo` too, which is another provider with fewer fields.
    """,
    fields = {
        "transitive_sources": """
        {type}`depset[File]` The `.py` files that a program must ship, from the target and all below it. Its order must
        be `"default"` or `"postorder"`. Precompiling can take files out of it, so a checker should read
        `transitive_original_sources`.
        """,
        "imports": """
        {type}`depset[string]` The folders to add to the import path, from the target and all below it. They start from
        the top of the runfiles tree, as in `_main/lib/src`, unlike the attribute of the same name.
        """,
        "direct_original_sources": "{type}`depset[File]` The target's own `.py` files, whether or not they are shipped.",
        "transitive_original_sources": "{type}`depset[File]` The same for the target and all below it.",
        "direct_pyi_files": "{type}`depset[File]` The target's own type stubs.",
        "transitive_pyi_files": "{type}`depset[File]` The type stubs of the target and of all below it.",
        "direct_pyc_files": "{type}`depset[File]` The target's own bytecode that every program must ship.",
        "transitive_pyc_files": "{type}`depset[File]` The same for the target and all below it.",
        "transitive_implicit_pyc_files": """
        {type}`depset[File]` Bytecode that a program may ship or not, as its `pyc_collection` says.
        """,
        "transitive_implicit_pyc_source_files": """
        {type}`depset[File]` The sources of that bytecode, which a program must ship if it leaves the bytecode out.
        """,
        "venv_symlinks": """
        {type}`depset` The links to create in a program's virtual environment.

        Added in 1.5.

        Experimental: Meant for the targets that rules_python generates for installed packages.
        """,
        "uses_shared_libraries": "{type}`bool` Whether a shared library lies anywhere below the target.",
        "has_py2_only_sources": "{type}`bool` A remnant of Python 2. Leave it `False`.",
        "has_py3_only_sources": "{type}`bool` Its counterpart for Python 3, which you can leave `False` too.",
    },
    init = _init,
)
