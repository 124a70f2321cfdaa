"""The one action of the rules: `bzldoc generate` on a manifest of all its inputs."""

load("@bzldoc_bazel_version//:version.bzl", "BAZEL_VERSION")
load(":toolchain.bzl", "NODE_TOOLCHAIN_TYPE")

STARLARK_FILES = [".bzl", ".scl"]

GENERATE_ATTRS = {
    "bazel_version": attr.string(
        doc = "The Bazel whose behaviour to document, such as `8.4.0`. By default it is the running one.",
    ),
    "strict": attr.bool(
        doc = "Fail on a warning too, such as one about a file that is missing from `deps`.",
    ),
    "module_name": attr.string(doc = "The name in `load` lines; empty for none."),
    "starlark": attr.label(doc = "The `_starlark_files` target.", mandatory = True),
    "_bundle": attr.label(default = "//:bundle"),
    "_cli": attr.label(default = "//:dist/cli.js", allow_single_file = True),
}

def _starlark_files_impl(ctx):
    # Bazel shows rules a repository mapping only as part of an executable's runfiles.
    executable = ctx.actions.declare_file(ctx.label.name)
    ctx.actions.write(executable, "", is_executable = True)
    found = ctx.runfiles(ctx.files.srcs).merge_all([src[DefaultInfo].default_runfiles for src in ctx.attr.srcs])
    files = [file for file in found.files.to_list() if "." + file.extension in STARLARK_FILES]
    return [DefaultInfo(executable = executable, files = depset(files), runfiles = ctx.runfiles(files))]

_starlark_files = rule(
    implementation = _starlark_files_impl,
    doc = "Gathers the files that may be loaded, with the mapping between their repositories.",
    attrs = {"srcs": attr.label_list(allow_files = True)},
    executable = True,
)

def helper_attributes(kwargs):
    """The attributes for a private target that a macro makes on the side.

    Args:
        kwargs: The attributes of the macro's main target.

    Returns:
        A dict to pass as `**kwargs`.
    """
    shared = {key: kwargs[key] for key in ["compatible_with", "target_compatible_with", "testonly"] if key in kwargs}
    return shared | {"tags": ["manual"], "visibility": ["//visibility:private"]}

def starlark_files(name, srcs, deps, kwargs):
    """Declares the target for the `starlark` attribute.

    Args:
        name: The name of the macro's main target.
        srcs: The files to document.
        deps: What they load.
        kwargs: The attributes of the macro's main target.

    Returns:
        The new target's label.
    """

    # Two targets, as a label may be in both lists but not twice in one.
    native.filegroup(name = name + ".deps", srcs = deps, data = deps, **helper_attributes(kwargs))
    _starlark_files(name = name + ".starlark", srcs = srcs + [name + ".deps"], **helper_attributes(kwargs))
    return name + ".starlark"

def repository_path(file):
    """A source or generated file's path within its repository.

    Args:
        file: Any `File`.

    Returns:
        A path such as `lib/paths.bzl`.
    """
    return file.short_path.split("/", 2)[2] if file.short_path.startswith("../") else file.short_path

def _label_within_repository(file):
    package = file.owner.package
    return "//{}:{}".format(package, repository_path(file).removeprefix(package + "/"))

def _module_name(ctx, repository):
    if repository == ctx.label.repo_name:
        return ctx.attr.module_name

    # A module is `rules_x+`, and a repository of one of its extensions `rules_x++extension+name`.
    parts = repository.replace("~", "+").split("+")
    return parts[-1] if len(parts) > 2 else parts[0]

def generate(ctx, *, srcs, args, output, out_dir, listed = [], other_inputs = [], viewer = None):
    """Declares the action.

    Args:
        ctx: The context of a rule that has `GENERATE_ATTRS`.
        srcs: The files to document.
        args: An `Args` object with the rule's own flags.
        output: The file or directory that the action makes.
        out_dir: The path for `--out`.
        listed: Files that bzldoc finds by their path in the repository: guides and images.
        other_inputs: Files that `args` names by their execution path.
        viewer: The repository by whose names labels are shown. By default it is that of `srcs`.
    """
    repository = srcs[0].owner.repo_name
    for file in srcs + listed:
        if file.owner.repo_name != repository:
            fail("{} and {} are in different repositories. A target documents one; put what it loads in `deps`.".format(
                srcs[0].owner,
                file.owner,
            ))

    starlark = ctx.attr.starlark[DefaultInfo]
    mapping = starlark.files_to_run.repo_mapping_manifest
    files = depset(listed, transitive = [starlark.files]).to_list()
    manifest = ctx.actions.declare_file(ctx.label.name + ".inputs.json")
    ctx.actions.write(manifest, json.encode({
        "formatVersion": 1,
        "name": _module_name(ctx, repository),
        "main": repository,
        "viewer": repository if viewer == None else viewer,
        "repoMapping": mapping.path,
        "files": [
            {"label": "@@" + file.owner.repo_name + _label_within_repository(file), "path": file.path}
            for file in files
        ],
    }))

    args.add_all(["--workspace=.", "--no-config", "--no-inventory", "--quiet"])
    args.add(manifest, format = "--manifest=%s")
    args.add(out_dir, format = "--out=%s")
    if ctx.attr.bazel_version or BAZEL_VERSION:
        args.add(ctx.attr.bazel_version or BAZEL_VERSION, format = "--bazel-version=%s")
    if ctx.attr.strict:
        args.add("--strict")
    args.add_all([_label_within_repository(file) for file in srcs])
    args.use_param_file("--flagfile=%s", use_always = True)
    args.set_param_file_format("multiline")

    toolchain = ctx.toolchains[NODE_TOOLCHAIN_TYPE]
    ctx.actions.run(
        executable = toolchain.node,
        # Node would otherwise follow the links out of the sandbox.
        arguments = ["--preserve-symlinks", "--preserve-symlinks-main", ctx.file._cli.path, "generate", args],
        inputs = files + other_inputs + [manifest, mapping] + ctx.files._bundle,
        tools = toolchain.files,
        outputs = [output],
        toolchain = NODE_TOOLCHAIN_TYPE,
        mnemonic = "Bzldoc",
        progress_message = "Documenting %{label}",
    )
