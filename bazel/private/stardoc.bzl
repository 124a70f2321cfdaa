"""The `stardoc` macro."""

load(":generate.bzl", "GENERATE_ATTRS", "STARLARK_FILES", "generate", "repository_path", "starlark_files")
load(":toolchain.bzl", "NODE_TOOLCHAIN_TYPE")

_FORMATS = {
    "markdown": struct(name = "stardoc", extension = ".md"),
    "proto": struct(name = "proto", extension = ".binaryproto"),
}

_TEMPLATES = {
    "header": "the top of the page",
    "table_of_contents": "the table of contents, which naming one switches on",
    "rule": "each rule",
    "provider": "each provider",
    "func": "each function and legacy macro",
    "macro": "each symbolic macro",
    "aspect": "each aspect",
    "repository_rule": "each repository rule",
    "module_extension": "each module extension",
    "footer": "the foot of the page",
}

def _stardoc_impl(ctx):
    format = _FORMATS[ctx.attr.format]
    args = ctx.actions.args()
    args.add(format.name, format = "--format=%s")
    args.add_all(ctx.attr.symbol_names, format_each = "--symbol=%s")
    args.add("--public-only")
    if ctx.attr.table_of_contents:
        args.add("--toc")

    inputs = []
    for kind in _TEMPLATES:
        template = getattr(ctx.file, kind + "_template")
        if template:
            args.add(template, format = "--stardoc-template=" + kind + "=%s")
            inputs.append(template)
    if ctx.attr.stamp == 1 or (ctx.attr.stamp == -1 and ctx.attr.stamp_flag):
        status = [ctx.info_file, ctx.version_file]
        args.add_all(status, format_each = "--stardoc-status=%s")
        inputs += status

    # bzldoc names a page after its module, so `out` is a link to that page.
    path = repository_path(ctx.file.input).rpartition(".")[0] + format.extension
    page = ctx.actions.declare_file("{}.pages/{}".format(ctx.label.name, path))
    out_dir = page.path.removesuffix("/" + path)
    generate(
        ctx,
        srcs = [ctx.file.input],
        args = args,
        output = page,
        out_dir = out_dir,
        other_inputs = inputs,
        viewer = ctx.label.repo_name,
    )
    ctx.actions.symlink(output = ctx.outputs.out, target_file = page)
    return [DefaultInfo(files = depset([ctx.outputs.out]), runfiles = ctx.runfiles([ctx.outputs.out]))]

_stardoc = rule(
    implementation = _stardoc_impl,
    doc = "Writes one module's page in Stardoc's format.",
    attrs = {
        "input": attr.label(allow_single_file = STARLARK_FILES, mandatory = True),
        "out": attr.output(doc = "The file to write.", mandatory = True),
        "format": attr.string(
            doc = "`markdown` for Stardoc's page, or `proto` for a binary `ModuleInfo` message.",
            default = "markdown",
            values = _FORMATS.keys(),
        ),
        "symbol_names": attr.string_list(
            doc = "Document only the public symbols of these names. A name that matches nothing is an error.",
        ),
        "table_of_contents": attr.bool(doc = "Add Stardoc's usual table of contents, with no template to name."),
        "stamp": attr.int(
            doc = "Whether templates see the workspace status as `$stamping`: 1 always, 0 never, -1 under `--stamp`.",
            default = -1,
            values = [-1, 0, 1],
        ),
        "stamp_flag": attr.bool(doc = "The value of `--stamp`, which rules cannot read."),
    } | {
        kind + "_template": attr.label(doc = "A Velocity template for {}.".format(part), allow_single_file = [".vm"])
        for kind, part in _TEMPLATES.items()
    } | GENERATE_ATTRS,
    toolchains = [NODE_TOOLCHAIN_TYPE],
)

def stardoc(*, name, input, deps = [], render_main_repo_name = True, **kwargs):
    """Writes one module's page as Stardoc's macro of this name does, from the same attributes.

    ```starlark
    stardoc(
        name = "defs_doc",
        input = "defs.bzl",
        out = "defs_doc.md",
    )
    ```

    Args:
        name: The name of the target.
        input (Label): The `.bzl` or `.scl` file to document.
        deps (list[Label]): The `bzl_library` targets or plain files that `input` loads. One that is missing is at
            most a warning.
        render_main_repo_name (bool): Whether labels of this repository start with the module's name, as in
            `@rules_x//x:defs.bzl`.
        **kwargs: The other attributes, and those common to all rules.
    """
    _stardoc(
        name = name,
        input = input,
        starlark = starlark_files(name, [input], deps, kwargs),
        module_name = native.module_name() if render_main_repo_name else "",
        stamp_flag = select({Label(":stamp"): True, "//conditions:default": False}),
        **kwargs
    )
