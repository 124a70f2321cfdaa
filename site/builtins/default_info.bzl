"""What a target builds, what it runs, and what it needs in order to run.

<!-- bzldoc: builtin -->
"""

def _init(*, files = None, runfiles = None, data_runfiles = None, default_runfiles = None, executable = None):
    """Makes the value for a rule to return.

    Args:
        files (depset[File] | None): What `bazel build` builds, and what dependents find in [`ctx.files`]. A list is an
            error. `None` means the files in [`ctx.outputs`], and the `executable`.
        runfiles (runfiles | None): What the target needs at run time, from [`ctx.runfiles`]. The `executable` is added
            for you, but `files` are not.
        data_runfiles (runfiles | None): Runfiles for dependents that list the target in `data`. It cannot be combined
            with `runfiles`, which sets both kinds and is what new rules should use.
        default_runfiles (runfiles | None): Runfiles for all other dependents, with the same limit.
        executable (File | None): The program that `bazel run` or `bazel test` starts, in a rule with
            `executable = True` or `test = True`. This target must create it. To offer another's program, use
            [`ctx.actions.symlink`].
    """

DefaultInfo, _new_default_info = provider(
    doc = """
    The provider that Bazel itself reads, and that every [`Target`] has.

    An action runs only if something wants its output, and `files` is how a rule says what is wanted. A rule that
    declares a file and forgets to return it builds nothing, and reports success.

    ```starlark
    def _show_impl(ctx):
        script = ctx.actions.declare_file(ctx.label.name + ".sh")
        lines = ["#!/bin/sh"] + ["cat '%s'" % file.short_path for file in ctx.files.data]
        ctx.actions.write(script, "\\n".join(lines), is_executable = True)
        return [DefaultInfo(
            executable = script,
            runfiles = ctx.runfiles(files = ctx.files.data),
        )]

    show = rule(
        implementation = _show_impl,
        attrs = {"data": attr.label_list(allow_files = True)},
        executable = True,
    )
    ```

    You read it under other names than you wrote: `runfiles` comes back as `default_runfiles`, and `executable` as
    `files_to_run.executable`.

    Keep `files` to what the target itself makes. Files of the whole graph belong in a provider of your own, and optional
    extras in `OutputGroupInfo`.
    """,
    fields = {
        "files": "{type}`depset[File]` The target's default outputs. For a source file, that file.",
        "default_runfiles": "{type}`runfiles` What it needs at run time. Merge this into your own runfiles.",
        "data_runfiles": """
        {type}`runfiles` The same, unless the rule tells `data` dependents from others. New rules need not read it.
        """,
        "files_to_run": """
        {type}`FilesToRunProvider` Its program together with the runfiles, for the `executable` or `tools` of
        [`ctx.actions.run`].
        """,
    },
    init = _init,
)

def _files_to_run_provider():
    """A program and its runfiles, as one value that an action can use.

    Pass it on whole. If you take the `executable` out and put it in `inputs`, the program starts without its runfiles.

    ```starlark
    tools = [tool[DefaultInfo].files_to_run for tool in ctx.attr.tools]
    ctx.actions.run_shell(
        outputs = [out],
        tools = tools,
        command = 'out="$1"; shift; for tool; do "$tool"; done > "$out"',
        arguments = [out.path] + [tool.executable.path for tool in tools],
    )
    ```

    Fields:
        executable (File | None): The program, if the target has one.
        repo_mapping_manifest (File | None): The table that runfiles libraries use to find a repository's folder. A rule
            that packs a program must put it in the tree as `_repo_mapping`.
        runfiles_manifest (File | None): The list of each path in the tree with the file behind it.
    """

FilesToRunProvider = struct(TYPEDEF = _files_to_run_provider)
