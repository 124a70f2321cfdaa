"""`ctx.actions`, which is shown on the page of `ctx`."""

def _actions():
    """Declares output files and registers the commands that write them.

    Registering an action runs nothing. Bazel runs it when one of its outputs is wanted: by the command line, through
    [`DefaultInfo`] or an output group, or as the input of another action. If your action never seems to run, check that
    the rule returns its output.

    Every declared file needs exactly one action that writes it, and an action may rely only on the files that it lists.
    """

def _args():
    """Starts a command line that is turned into strings only when the action runs.

    A plain list would make you flatten each depset during analysis, for every target, which is the usual reason for a
    slow rule. [`Args`] keeps the depset as it is.

    ```starlark
    args = ctx.actions.args()
    args.add("--output", out)
    args.add_all(headers, before_each = "--header")
    ```

    Returns:
        (Args): An empty command line, for the `arguments` of an action.
    """

def _declare_directory(filename, *, sibling = None):
    """Declares an output folder, for a tool whose file names you cannot predict.

    The rule never sees what is inside. A later action can: [`Args.add_all`] replaces the folder with the files in it.
    The folder is cached as a whole, so declare single files when you do know their names.

    Args:
        filename (string, positional-only): The folder's path from the current package.
        sibling (File | None): Makes `filename` start from the folder that holds this file.

    Returns:
        (File): The folder, for an action's `outputs`. Its `is_directory` is true.
    """

def _declare_file(filename, *, sibling = None):
    """Declares an output file.

    The file has no label, so a BUILD file cannot name it. If users should be able to, give the rule an
    [`attr.output`] instead. All targets of a package write into one folder, so make the target's name part of the path:

    ```starlark
    obj = ctx.actions.declare_file("_objs/{}/{}.o".format(ctx.label.name, src.basename))
    ```

    Args:
        filename (string, positional-only): The path from the current package. It may have folders in it, but cannot
            lead out of the package.
        sibling (File | None): Makes `filename` start from the folder that holds this file, which must belong to the
            current package. The new file is in the output tree even if its sibling is a source.

    Returns:
        (File): The file, which some action of this target must now write.
    """

def _declare_symlink(filename, *, sibling = None):
    """Declares an output that is a symbolic link, and that Bazel does not follow.

    Bazel tracks only the text of the link, which may point to nothing. Create it with [`ctx.actions.symlink`] and
    `target_path`. To give an existing file a second name, use [`ctx.actions.declare_file`] and `target_file` instead.

    Args:
        filename (string, positional-only): The link's path from the current package.
        sibling (File | None): Makes `filename` start from the folder that holds this file.

    Returns:
        (File): The link.
    """

def _do_nothing(*, mnemonic, inputs = []):
    """Registers an action with no command, as a hook for the obsolete `extra_action` mechanism.

    It is not a way to force its inputs to be built. For a check that must run with every build, return the check's
    output in `OutputGroupInfo(_validation = …)`.

    Args:
        mnemonic (string): The name that an `action_listener` matches.
        inputs (sequence[File] | depset[File]): The files that the listener gets to see.
    """

def _expand_template(*, template, output, substitutions = {}, is_executable = False, computed_substitutions = None):
    """Copies a file and replaces pieces of text in it.

    There is no template language: each key is searched for literally. The keys are applied one after another, so
    `{"A": "B", "B": "C"}` turns an `A` into a `C`. Give keys delimiters that no value contains.

    ```starlark
    ctx.actions.expand_template(
        template = ctx.file._launcher,
        output = script,
        substitutions = {"@@MAIN@@": ctx.file.main.short_path},
        is_executable = True,
    )
    ```

    Args:
        template (File): The text to start from. It may itself be generated.
        output (File): The file to write.
        substitutions (dict[string, string]): Each piece of text and its replacement. A key that occurs nowhere is
            silently ignored, and values are not quoted or escaped.
        is_executable (bool): Whether the output is a script that can be run.
        computed_substitutions (TemplateDict, default = unbound): Replacements that are worked out only when the action
            runs. See [`ctx.actions.template_dict`].
    """

def _map_directory(
        *,
        input_directories,
        additional_inputs = {},
        output_directories,
        tools,
        additional_params = {},
        execution_requirements = None,
        exec_group = None,
        toolchain = None,
        use_default_shell_env = False,
        env = None,
        mnemonic = None,
        implementation):
    """Registers actions for the files in an output folder, once that folder has been built.

    One action over a whole folder runs again when any file in it changes. With this, each file can have an action of its
    own, which is cached and scheduled by itself.

    Added in 9.0.

    ```starlark
    # Needs Bazel 9.0.
    def _shrink_each(template_ctx, *, input_directories, output_directories, tools, **_):
        for image in input_directories["images"].children:
            out = template_ctx.declare_file(
                image.tree_relative_path,
                directory = output_directories["small"],
            )
            template_ctx.run(
                outputs = [out],
                inputs = [image],
                executable = tools["shrink"],
                arguments = [template_ctx.args().add(image).add(out)],
            )

    def _shrink_all(ctx, images, small):
        ctx.actions.map_directory(
            input_directories = {"images": images},
            output_directories = {"small": small},
            tools = {"shrink": ctx.attr._shrink[DefaultInfo].files_to_run},
            implementation = _shrink_each,
        )
    ```

    Args:
        input_directories (dict[string, File]): The folders to look into, under names of your choice. Each comes from
            [`ctx.actions.declare_directory`].
        additional_inputs (dict): Other files, depsets or `files_to_run` values that the actions read, by name.
        output_directories (dict[string, File]): The folders that the actions fill, by name.
        tools (dict): The programs that they run, by name, in the same forms as `additional_inputs`.
        additional_params (dict): Strings, numbers and booleans for `implementation`, which cannot see the `ctx`.
        execution_requirements (dict[string, string] | None): As in [`ctx.actions.run`], for all the actions.
        exec_group (string | None): As in [`ctx.actions.run`].
        toolchain (Label | string | None): As in [`ctx.actions.run`].
        use_default_shell_env (bool): As in [`ctx.actions.run`].
        env (dict[string, string] | None): As in [`ctx.actions.run`].
        mnemonic (string | None): As in [`ctx.actions.run`].
        implementation (function): A top-level function that registers the actions. It gets an object with `args`,
            `declare_file` and `run`, and then the first five arguments above by name.
    """

def _run(
        *,
        outputs,
        inputs = [],
        unused_inputs_list = None,
        executable,
        tools = None,
        arguments = [],
        mnemonic = None,
        progress_message = None,
        use_default_shell_env = False,
        env = None,
        execution_requirements = None,
        input_manifests = None,
        exec_group = None,
        shadowed_action = None,
        resource_set = None,
        toolchain = None):
    """Registers an action that runs a program, with no shell in between.

    The program starts in the execution root, where every file's [`path`](bzl:File.path) is valid. Naming a file in
    `arguments` does not make it an input: if the program cannot find a file in the sandbox, look at `inputs` first.

    ```starlark
    args = ctx.actions.args()
    args.add("--output", out)
    args.add_all(ctx.files.srcs)
    ctx.actions.run(
        outputs = [out],
        inputs = ctx.files.srcs,
        executable = ctx.executable._compiler,
        arguments = [args],
        mnemonic = "SchemaCompile",
        progress_message = "Compiling the schemas of %{label}",
    )
    ```

    Args:
        outputs (sequence[File]): What the program writes: at least one file. The action fails if one is missing
            afterwards, and a sandbox discards any file that is not listed.
        inputs (sequence[File] | depset[File]): Everything that the program reads. Pass a depset as it is, without
            `to_list()`.
        unused_inputs_list (File | None): An output in which the program lists, one path to a line, the inputs that it
            did not need. A change to only those does not make the action run again.
        executable (File | string | FilesToRunProvider): The program. A file from [`ctx.executable`] or a target's
            `files_to_run` brings its runfiles along. A string is a path that Bazel does not track, so a new version of
            that program rebuilds nothing.
        tools (sequence | depset, default = unbound): Other programs that the action starts, as files from
            [`ctx.executable`] or `files_to_run` values. Unlike `inputs`, they get their runfiles.
        arguments (sequence[string | Args]): The command line after the program's name. Each string is one argument,
            with no splitting and no need for quotes.
        mnemonic (string | None): The kind of action, in letters and digits only. Users select actions by it in
            `--strategy` and `bazel aquery`, so keep it stable.
        progress_message (string | None): What the console shows while the action runs. Bazel fills in `%{label}`,
            `%{input}` and `%{output}`, the last two with the first such file.
        use_default_shell_env (bool): Whether the action gets `PATH` and the variables given with `--action_env`.
            Without it, those flags do not reach your program.
        env (dict[string, string] | None): Environment variables. They win over those from `use_default_shell_env`, and
            are part of the cache key.
        execution_requirements (dict[string, string] | None): Limits on how the action is run, such as
            `{"no-remote": "1"}` or `{"requires-network": "1"}`.
        input_manifests (sequence | None): In Bazel 7, the runfiles of the tools from [`ctx.resolve_command`]. Later
            versions ignore it.
        exec_group (string | None): The execution group whose platform runs the action. See [`ctx.exec_groups`].
        shadowed_action (Action): An action whose inputs and environment this one also gets. It lets an aspect run a
            checker on just what a compiler saw.
        resource_set (callable | None): Tells the local scheduler how heavy the action is. It is a top-level function
            that takes the name of the operating system and the number of inputs, and returns a dictionary such as
            `{"cpu": 4, "memory": 2048}`, with memory in MB. Nothing enforces the figures.
        toolchain (Label | string | None, default = unbound): The toolchain type that the program comes from, or `None`
            if it comes from no toolchain. With automatic execution groups, this picks the platform.
    """

def _run_shell(
        *,
        outputs,
        inputs = [],
        tools = None,
        arguments = [],
        mnemonic = None,
        command,
        progress_message = None,
        use_default_shell_env = False,
        env = None,
        execution_requirements = None,
        input_manifests = None,
        exec_group = None,
        shadowed_action = None,
        resource_set = None,
        toolchain = None):
    """Registers an action that runs a Bash command.

    Use it for a pipe or a redirection. It needs Bash on the executing machine, on Windows too, and Bazel does not track
    the system's programs that the command calls. For anything more, [`ctx.actions.run`] is the safer choice.

    Keep file names out of the command's text and pass them as arguments, so that a space or a quote in one does no harm:

    ```starlark
    ctx.actions.run_shell(
        outputs = [out],
        inputs = [src],
        command = 'set -o pipefail; sort "$1" | uniq -c > "$2"',
        arguments = [src.path, out.path],
        mnemonic = "CountLines",
    )
    ```

    Args:
        outputs (sequence[File]): What the command writes: at least one file.
        inputs (sequence[File] | depset[File]): Everything that the command reads.
        tools (sequence[File] | depset, default = unbound): The built programs that the command calls, with their
            runfiles. They are not put on `PATH`, so call each by its `path`.
        arguments (sequence[string | Args]): The values of `$1`, `$2` and so on. An [`Args`] takes as many positions as
            it has items.
        mnemonic (string | None): As in [`ctx.actions.run`].
        command (string | sequence[string]): The script. Unlike in a `genrule`, nothing in it is expanded, a dollar sign
            is written once, and a failing step does not stop it unless you begin with `set -e`. The list form is
            obsolete, and Bazel refuses it by default.
        progress_message (string | None): As in [`ctx.actions.run`].
        use_default_shell_env (bool): As in [`ctx.actions.run`].
        env (dict[string, string] | None): As in [`ctx.actions.run`].
        execution_requirements (dict[string, string] | None): As in [`ctx.actions.run`].
        input_manifests (sequence | None): In Bazel 7, the runfiles of the tools from [`ctx.resolve_command`]. Later
            versions ignore it.
        exec_group (string | None): As in [`ctx.actions.run`].
        shadowed_action (Action): As in [`ctx.actions.run`].
        resource_set (callable | None): As in [`ctx.actions.run`].
        toolchain (Label | string | None, default = unbound): As in [`ctx.actions.run`].
    """

def _symlink(
        *,
        output,
        target_file = None,
        target_path = None,
        target_type = None,
        is_executable = False,
        progress_message = None):
    """Gives a file a second name, or creates a link to a path.

    Pass exactly one of `target_file` and `target_path`. The first is how a rule offers someone else's program as its own
    executable, which has to be a file that the rule created:

    ```starlark
    launcher = ctx.actions.declare_file(ctx.label.name)
    ctx.actions.symlink(
        output = launcher,
        target_file = ctx.executable.tool,
        is_executable = True,
    )
    ```

    Args:
        output (File): The link. With `target_file`, declare it as a file or a folder, whichever the target is. With
            `target_path`, declare it with [`ctx.actions.declare_symlink`].
        target_file (File | None): The file to point to. Dependents see its contents, and may get a copy and not a link.
        target_path (string | None): The exact text of the link. Nothing checks that it leads anywhere.
        target_type (string | None): With `target_path`, `"file"` or `"directory"`. Only Windows needs to know, as it has
            another kind of link for folders.

            Added in 8.6.
        is_executable (bool): Makes the action fail unless `target_file` is executable. It changes no permissions.
        progress_message (string | None): What the console shows while the action runs.
    """

def _template_dict():
    """Starts a set of replacements for [`ctx.actions.expand_template`] that are worked out when the action runs.

    Use it when a replacement lists the contents of a depset.

    Returns:
        (TemplateDict): An empty set, to pass as `computed_substitutions`.
    """

def _write(output, content, is_executable = False, *, mnemonic = None, execution_requirements = None):
    """Writes a file whose contents are known during analysis.

    It starts no process and works the same on every platform, so prefer it to `echo` in a shell command.

    ```starlark
    manifest = ctx.actions.declare_file(ctx.label.name + ".json")
    paths = [file.short_path for file in ctx.files.srcs]
    ctx.actions.write(manifest, json.encode_indent({"files": paths}))
    ```

    Args:
        output (File): The file to write.
        content (string | Args): The text, to which no final newline is added. For a long list of files pass an
            [`Args`], which is written one item to a line, quoted for the shell unless you call
            [`Args.set_param_file_format`].
        is_executable (bool): Whether the output is a script that can be run.
        mnemonic (string | None): The kind of action, as in [`ctx.actions.run`]. `None` means `FileWrite`.

            Added in 9.0.
        execution_requirements (dict[string, string] | None): As in [`ctx.actions.run`].

            Added in 9.1.
    """

actions = struct(
    TYPEDEF = _actions,
    args = _args,
    declare_directory = _declare_directory,
    declare_file = _declare_file,
    declare_symlink = _declare_symlink,
    do_nothing = _do_nothing,
    expand_template = _expand_template,
    map_directory = _map_directory,
    run = _run,
    run_shell = _run_shell,
    symlink = _symlink,
    template_dict = _template_dict,
    write = _write,
)
