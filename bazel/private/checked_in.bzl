"""The `bzldoc_test` macro."""

load(":generate.bzl", "helper_attributes")
load(":launcher.bzl", "launcher")
load(":toolchain.bzl", "NODE_TOOLCHAIN_TYPE")

def _run_program(ctx, action, data):
    toolchain = ctx.toolchains[NODE_TOOLCHAIN_TYPE]
    path = ctx.label.package + "/" + ctx.attr.path if ctx.label.package else ctx.attr.path

    # Among the runfiles the output would hide the checked-in copy, and the test could never fail.
    if (path + "/").startswith(ctx.file.docs.short_path + "/"):
        fail("`path` overlaps the output of {}. Give that output another name.".format(ctx.attr.docs.label))
    update_target = "//{}:{}.update".format(ctx.label.package, ctx.label.name)
    made = launcher(
        ctx,
        node = toolchain.node,
        program = ctx.file._program,
        arguments = [action, ctx.file.docs.short_path, path, update_target],
    )
    files = data + made.files + [ctx.file.docs] + ctx.files._bundle
    runfiles = ctx.runfiles(files, transitive_files = toolchain.files)
    return [DefaultInfo(executable = made.script, runfiles = runfiles)]

_ATTRS = {
    "docs": attr.label(allow_single_file = True, mandatory = True),
    "path": attr.string(mandatory = True),
    "_bundle": attr.label(default = "//:bundle"),
    "_program": attr.label(default = "//:dist/checked-in.js", allow_single_file = True),
}

_checked_in_test = rule(
    implementation = lambda ctx: _run_program(ctx, "check", ctx.files.checked_in),
    attrs = _ATTRS | {"checked_in": attr.label_list(allow_files = True)},
    test = True,
    toolchains = [NODE_TOOLCHAIN_TYPE],
)

_checked_in_update = rule(
    implementation = lambda ctx: _run_program(ctx, "update", []),
    attrs = _ATTRS,
    executable = True,
    toolchains = [NODE_TOOLCHAIN_TYPE],
)

def bzldoc_test(*, name, docs, path, size = "small", **kwargs):
    """Tests that checked-in documentation is fresh, and declares the target `<name>.update` that makes it so.

    The test prints a diff and the command to run. In a folder, `bazel run <name>.update` also removes the pages that
    are no longer generated. It replaces a file there that bzldoc did not write only if you add `-- --overwrite`.

    ```starlark
    bzldoc_test(
        name = "defs_doc_test",
        docs = ":defs_doc",
        path = "defs.md",
    )
    ```

    Args:
        name: The name of the test.
        docs (Label): A [`bzldoc`] or [`stardoc`] target.
        path (str): The checked-in folder (for `bzldoc`) or file (for `stardoc`), relative to this package and not
            within a subpackage. It need not exist yet. It must differ from the name of the generated one.
        size (str): The test's size.
        **kwargs: The attributes common to all tests.
    """
    _checked_in_test(
        name = name,
        docs = docs,
        path = path,
        checked_in = native.glob(["**"] if path == "." else [path, path + "/**"], allow_empty = True),
        size = size,
        **kwargs
    )
    _checked_in_update(
        name = name + ".update",
        docs = docs,
        path = path,
        **(helper_attributes(kwargs) | {"visibility": kwargs.get("visibility")})
    )
