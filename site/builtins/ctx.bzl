"""What a rule's implementation function is given: the target's attributes, and the means to plan its build.

<!-- bzldoc: builtin -->
"""

load(":private/actions.bzl", "actions")

def _ctx():
    """The one argument of a rule's implementation function, and the second of an aspect's.

    The function runs in the analysis phase, before anything is built. It cannot read a file or start a program. It
    looks at the target's attributes, describes the work through [`ctx.actions`], and returns providers such as
    [`DefaultInfo`]. Bazel does that work later, and only the part of it that someone asks for.

    ```starlark
    def _concat_impl(ctx):
        out = ctx.actions.declare_file(ctx.label.name + ".txt")
        ctx.actions.run_shell(
            outputs = [out],
            inputs = ctx.files.srcs,
            command = 'out="$1"; shift; cat "$@" > "$out"',
            arguments = [ctx.actions.args().add(out).add_all(ctx.files.srcs)],
            mnemonic = "Concat",
        )
        return [DefaultInfo(files = depset([out]))]

    concat = rule(
        implementation = _concat_impl,
        attrs = {"srcs": attr.label_list(allow_files = True, allow_empty = False)},
    )
    ```

    An attribute shows up in several fields. Pick the one that has the form you need:

    | You need | Read | Declare the attribute with |
    | --- | --- | --- |
    | Its value, or a dependency's providers | [`ctx.attr`] | anything |
    | All the files of its dependencies | [`ctx.files`] | any label type |
    | The only file | [`ctx.file`] | `allow_single_file` |
    | A program to run | [`ctx.executable`] | `executable = True` |
    | A file that the rule must write | [`ctx.outputs`] | [`attr.output`], [`attr.output_list`] |

    A `ctx` stops working when the function returns. Put the files and strings that dependents need into a provider,
    never the `ctx` itself.

    Fields:
        actions (ctx.actions): Declares output files and registers the commands that write them.
        aspect_ids (list[string]): Identifies each aspect that has been applied to the current target. Reading it in a
            rule is an error.
        attr (struct): The value of every attribute, private ones included, with `select()` already decided. A label has
            become a [`Target`], which you index by provider: `ctx.attr.dep[DefaultInfo]`. An [`attr.label`] with no value is
            `None`. The [common attributes](../guides/common-attributes.md), such as `tags`, are here too.

            In an aspect these are the aspect's own attributes. Those of the visited target are in [`ctx.rule`].
        bin_dir (root): The folder under which this configuration's outputs lie. Its `path` looks like
            `bazel-out/k8-fastbuild/bin`. A dependency may have been built in another configuration, so take a file's
            location from its own `path` or `root`.
        build_file_path (string): Where the target's BUILD file is, such as `app/BUILD.bazel`.

            Deprecated: Use `ctx.label.package`, which is the folder.
        build_setting_value (any): In a rule declared with `build_setting`, the setting's present value: its default, or
            what the command line or a transition has made of it. Return it in a provider so that other rules can read
            it. Reading it in any other rule is an error.
        configuration (configuration): A few facts about the configuration that are not tied to a language, such as
            `coverage_enabled` and `host_path_separator`.
        default_provider (Provider): Was another name for `DefaultInfo`.

            Removed: Write [`DefaultInfo`].
        disabled_features (list[string]): The features that were switched off with a leading minus, listed without it.
            `features = ["-pic"]` puts `"pic"` here. Hand the list to [`cc_common.configure_features`].
        exec_groups (ExecGroupCollection): The rule's execution groups by name. Each has resolved its own toolchains:
            `ctx.exec_groups["link"].toolchains["//tools:linker_type"]`. An action that uses such a toolchain must name
            the same group in `exec_group`, or it may be sent to a machine where the tool cannot run.
        executable (struct): For each label attribute with `executable = True`, the program as a [`File`], or `None`.
            When you pass that file to [`ctx.actions.run`] as `executable` or in `tools`, its runfiles come along. In
            `inputs` they do not.
        features (list[string]): The features that are switched on for this target, merged from its `features`
            attribute, its package and `--features`. They are plain strings, and mean whatever your rule decides.
        file (struct): For each label attribute with `allow_single_file`, its one [`File`], or `None`. Other attributes
            are absent here, even when they happen to hold a single file.
        files (struct): For each attribute that holds labels, the default outputs of all its targets in one flat list.
            Runfiles are not included. To pass many files on to dependents, collect the [`DefaultInfo.files`] depsets from
            [`ctx.attr`] instead, which copies nothing.
        fragments (fragments): The command-line options of a language, such as `ctx.fragments.cpp.copts`. The rule must
            list each one that it reads: `rule(fragments = ["cpp"])`.
        genfiles_dir (root): Once a second output folder. With Bazel's default flags it is the same as [`ctx.bin_dir`],
            which new code should use.
        host_configuration (configuration): Described the configuration in which tools were built.

            Removed: Tools are built for an execution platform, of which there may be several. Depend on a tool with
            [`cfg = "exec"`](bzl:attr.label.cfg), and let that target report what you need in a provider.
        host_fragments (fragments): Held the command-line options of that configuration.

            Removed: Read [`ctx.fragments`] in a target that you depend on with `cfg = "exec"`.
        info_file (File): `stable-status.txt`: lines of a key and a value, among them the `STABLE_` keys that
            `--workspace_status_command` prints. An action that has it as an input runs again whenever a value changes,
            so this is the place for a commit hash that must be right.
        label (Label): The target being analysed. Begin the names of output files with `ctx.label.name`, so that two
            targets in one package never claim the same file.
        outputs (struct): The files that had a label before analysis began: a [`File`] or `None` for each
            [`attr.output`], a list for each [`attr.output_list`], and a `File` for each key of the rule's
            [implicit outputs](../guides/implicit-outputs.md). They are already declared, and each needs an action that
            writes it.

            In an executable or test rule there is also `ctx.outputs.executable`, a file with the target's name, which
            becomes the program unless the rule returns another. It is deprecated: declare a file yourself, and return
            it as the `executable` of [`DefaultInfo`].
        rule (rule_attributes): In an aspect, the target being visited: its rule's name as `kind`, and its own `attr`,
            `file`, `files` and `executable`. An aspect meets rules of every sort, so read defensively:
            `getattr(ctx.rule.attr, "srcs", [])`. Reading it in a rule is an error.
        split_attr (struct): For each attribute with a split transition, a dictionary from the transition's keys to the
            dependency as configured under that key. [`ctx.attr`] has the same targets in a flat list, which does not
            say which is which.
        toolchains (ToolchainContext): The resolved toolchains, indexed by the types that the rule lists in
            `toolchains`: `ctx.toolchains["//tools:compiler_type"]`. An optional type with no match gives `None`. The
            `toolchains` attribute of a target is something else: it feeds [`ctx.var`].
        var (dict[string, string]): The "Make" variables: `COMPILATION_MODE`, `TARGET_CPU`, `BINDIR` and `GENDIR`, each
            `--define`, and those supplied by the target's `toolchains` attribute.
        version_file (File): `volatile-status.txt`: the build's time stamp and the status keys that lack the `STABLE_`
            prefix. A change to this file alone does not make an action run again, so an output may keep old values. For
            values that must be current, use [`ctx.info_file`].
        workspace_name (string): The main repository's folder in a runfiles tree. With Bzlmod it is always `_main`,
            whatever the module is called and whichever repository the target is in.
    """

def _coverage_instrumented(target = None):
    """Tells whether a target's sources should be compiled to record coverage.

    It is true only when coverage is being collected and the target passes `--instrumentation_filter` and
    `--instrument_test_targets`. If your language compiles a dependency's code into the dependent, as C does with
    headers, ask about the dependencies too.

    ```starlark
    in_deps = any([ctx.coverage_instrumented(dep) for dep in ctx.attr.deps])
    if ctx.coverage_instrumented() or in_deps:
        args.add("--instrument")
    ```

    Args:
        target (Target | None): The dependency to ask about, or `None` for the current target.

    Returns:
        (bool): Whether to instrument it.
    """

def _created_actions():
    """Lets a test see the actions that the implementation has registered so far.

    It works only in a rule declared with `_skylark_testable = True`. To test a whole rule, an analysis test that reads
    the `actions` of the target is the more usual way.

    Returns:
        (Actions | None): A provider whose `by_file` maps each output to its action, or `None` in an ordinary rule.
    """

def _expand_location(input, targets = []):
    """Replaces `$(location …)` and its relatives with the paths of files.

    | Write | To get a path that is valid |
    | --- | --- |
    | `$(execpath //a:b)` | in an action, while building |
    | `$(rootpath //a:b)` | from the working directory of `bazel run` or a test |
    | `$(rlocationpath //a:b)` | as the argument of a runfiles library's lookup |
    | `$(location //a:b)` | like `execpath` here, but not in every rule, so prefer the others |

    Each wants exactly one file. The plural forms, such as `$(execpaths …)`, take one or more and put spaces between
    them. A target with no files is an error in both forms. Other text, `$(FOO)` and `$$` included, is left for
    [`ctx.expand_make_variables`]. Under `--incompatible_locations_prefers_executable`, which Bazel 7 lacks, a program in
    `targets` that has several files stands for its executable.

    ```starlark
    flags = [ctx.expand_location(flag, ctx.attr.data) for flag in ctx.attr.flags]
    ```

    Expanding a path does not make the file an input. Add it to the action's `inputs` or to the runfiles yourself.

    Args:
        input (string, positional-only): The text, usually an attribute's value.
        targets (sequence[Target]): The targets that the text may name, besides those in attributes called `srcs`,
            `deps` and `tools`. Pass `data` here. List no target twice: Bazel 7 crashes on that.

    Returns:
        (string): The text with paths in place of labels.
    """

def _expand_make_variables(attribute_name, command, additional_substitutions):
    """Replaces each `$(NAME)` with a "Make" variable, and `$$` with a dollar sign.

    An unknown variable is an error, and so are `$HOME` and `$(location …)`. To support locations as well, call
    [`ctx.expand_location`] first.

    ```starlark
    command = ctx.expand_location(ctx.attr.cmd, ctx.attr.data)
    command = ctx.expand_make_variables("cmd", command, {"OUT": out.path})
    ```

    Args:
        attribute_name (string, positional-only): The attribute to blame in an error message.
        command (string, positional-only): The text to expand. It need not be a command.
        additional_substitutions (dict[string, string], positional-only): Your own variables, which win over those in
            [`ctx.var`]. Their values are expanded in turn. Pass `{}` if you have none.

    Returns:
        (string): The expanded text.

    Deprecated:
        Read the variables that you need from [`ctx.var`]. Bazel 9 still has the method, and nothing else expands a
        user's text for you.
    """

def _package_relative_label(input):
    """Reads a string as a label, in the way that the target's BUILD file would.

    Use it for a label that a user wrote inside a string attribute. [`Label`] would read it as if it stood in your `.bzl`
    file. It creates no dependency, so you can only compare the result with the labels of those that you have.

    Added in 9.0.

    ```starlark
    # Needs Bazel 9.0.
    first = ctx.package_relative_label(ctx.attr.load_first)
    ordered = sorted(ctx.attr.deps, key = lambda dep: dep.label != first)
    ```

    Args:
        input (string | Label, positional-only): Such as `":lib"` or `"@zlib"`. A `Label` is returned as it is.

    Returns:
        (Label): The full label.
    """

def _resolve_command(
        *,
        command = "",
        attribute = None,
        expand_locations = False,
        make_variables = None,
        tools = [],
        label_dict = {},
        execution_requirements = {}):
    """Prepares a user's shell command in the way that `genrule` does.

    Most rules are better served by [`ctx.expand_location`] and [`ctx.actions.run_shell`].

    Experimental: Bazel has never declared it stable. It needs Bash, on Windows too.

    ```starlark
    inputs, argv, manifests = ctx.resolve_command(
        command = ctx.attr.cmd,
        expand_locations = True,
        tools = ctx.attr.tools,
    )
    ctx.actions.run(
        outputs = [out],
        inputs = inputs,
        executable = argv[0],
        arguments = argv[1:],
        input_manifests = manifests,
    )
    ```

    In Bazel 7, the tools run without their runfiles unless you pass `input_manifests`. In later versions that list is
    empty, and passing it does no harm.

    Args:
        command (string): The shell text.
        attribute (string | None): The attribute to blame in an error message.
        expand_locations (bool): Whether to replace `$(location …)` and its relatives.
        make_variables (dict[string, string] | None): Variables to expand besides those in [`ctx.var`]. `None` leaves
            all variables alone, while `{}` expands the standard ones.
        tools (sequence[Target]): The programs that the command calls. Their files are in the result.
        label_dict (dict[Label, list[File]]): More labels that a location may name, each with its files.
        execution_requirements (dict[string, string]): The requirements that the action will have. They can affect how
            the command is wrapped, and you must still pass them to the action.

    Returns:
        (tuple): The input files, a command line such as `["/bin/bash", "-c", "…"]`, and the value for
        `input_manifests`.
    """

def _resolve_tools(*, tools = []):
    """Collects the files that some programs need in order to run.

    Args:
        tools (sequence[Target]): The programs.

    Returns:
        (tuple): A depset of their files, and a list that was meant for `input_manifests`.

    Deprecated:
        Pass `target[DefaultInfo].files_to_run` in the `tools` of [`ctx.actions.run`]. Bazel 9 refuses this method unless
        you give `--noincompatible_disallow_ctx_resolve_tools`.
    """

def _runfiles(
        files = [],
        transitive_files = None,
        collect_data = False,
        collect_default = False,
        symlinks = {},
        root_symlinks = {}):
    """Lists the files that a program needs when it runs, as opposed to when it is built.

    Nothing is inherited by itself. If a library forgets to merge the runfiles of its dependencies, the build succeeds
    and some binary far above it fails to find a file.

    ```starlark
    runfiles = ctx.runfiles(files = ctx.files.data).merge_all([
        target[DefaultInfo].default_runfiles
        for target in ctx.attr.deps + ctx.attr.data
    ])
    return [DefaultInfo(executable = launcher, runfiles = runfiles)]
    ```

    Args:
        files (sequence[File]): Files to include. Each appears at its `short_path`, seen from the main repository's
            folder in the tree.
        transitive_files (depset[File] | None): More files, as a depset, which saves flattening it. Its order must be
            `"default"` or `"postorder"`.
        collect_data (bool): An old shortcut that gathers the data runfiles of `srcs`, `deps` and `data`. Merge them
            explicitly, as in the example.
        collect_default (bool): The same shortcut for their default runfiles.
        symlinks (dict[string, File] | depset[SymlinkEntry]): Files to show at a path of your choice inside the main
            repository's folder.
        root_symlinks (dict[string, File] | depset[SymlinkEntry]): Files to show at a path of your choice from the top of
            the tree. All of a program's dependencies share that space, so choose names that cannot clash.

    Returns:
        (runfiles): The value for [`DefaultInfo`]. Add to it with [`runfiles.merge`] and [`runfiles.merge_all`].
    """

def _super():
    """Runs the implementation of the rule that this one extends with `rule(parent = …)`.

    ```starlark
    # Needs Bazel 8.0.
    def _checked_library_impl(ctx):
        return ctx.super() + [OutputGroupInfo(report = depset([_write_report(ctx)]))]
    ```

    The parent must allow it, which a rule written in Starlark does unless it says `extendable = False`.

    Added in 8.0: Bazel 7 has it only behind `--experimental_rule_extension_api`.

    Returns:
        (list): The parent's providers, for you to return, add to or replace.
    """

def _target_platform_has_constraint(constraintValue):
    """Tells whether the platform being built for has a constraint value.

    It takes a provider, not a label, so the rule needs a private attribute that points to the constraint. The answer
    says nothing about the machine that runs your actions.

    ```starlark
    # In attrs: "_windows": attr.label(default = "@platforms//os:windows")
    windows = ctx.attr._windows[platform_common.ConstraintValueInfo]
    extension = ".bat" if ctx.target_platform_has_constraint(windows) else ".sh"
    ```

    Args:
        constraintValue (ConstraintValueInfo, positional-only): The provider of a `constraint_value` target.

    Returns:
        (bool): Whether the target platform has it.
    """

def _action(
        *,
        outputs,
        inputs = [],
        executable = None,
        tools = None,
        arguments = [],
        mnemonic = None,
        command = None,
        progress_message = None,
        use_default_shell_env = False,
        env = None,
        execution_requirements = None,
        input_manifests = None):
    """Registered an action that ran either a program or a shell command.

    Removed: Use [`ctx.actions.run`] where the call has `executable`, and [`ctx.actions.run_shell`] where it has
    `command`.

    Args:
        outputs (sequence[File]): <a id="ctx.action-kwargs"></a>Carries over unchanged.
        inputs (sequence[File] | depset[File]): Move the programs among them to `tools`, so that they get their runfiles.
        executable (File | string | None): Now belongs to [`ctx.actions.run`].
        tools (sequence[File] | depset[File], default = unbound): Carries over unchanged.
        arguments (sequence[string | Args]): Carries over unchanged.
        mnemonic (string | None): Carries over unchanged.
        command (string | sequence[string] | None): Now belongs to [`ctx.actions.run_shell`]. For a list, call
            [`ctx.actions.run`] with its first item as the `executable`.
        progress_message (string | None): Carries over unchanged.
        use_default_shell_env (bool): Carries over unchanged.
        env (dict[string, string] | None): Carries over unchanged.
        execution_requirements (dict[string, string] | None): Carries over unchanged.
        input_manifests (sequence | None): Drop it, and pass the programs in `tools`.
    """

def _empty_action(*, mnemonic, inputs = []):
    """Registered an action that ran nothing.

    Removed: Use [`ctx.actions.do_nothing`].

    Args:
        mnemonic (string): Carries over unchanged.
        inputs (sequence[File] | depset[File]): Carries over unchanged.
    """

def _file_action(output, content, executable = False):
    """Wrote a string to a file.

    Removed: Use [`ctx.actions.write`].

    Args:
        output (File): Carries over unchanged.
        content (string): Carries over unchanged.
        executable (bool): Now called `is_executable`.
    """

def _new_file(var1, var2 = None, var3 = None):
    """Declared an output file. What its arguments meant depended on how many there were.

    Removed: Use [`ctx.actions.declare_file`].

    | Old call | Now |
    | --- | --- |
    | `new_file(name)` | `declare_file(name)` |
    | `new_file(file, name)` | `declare_file(name, sibling = file)` |
    | `new_file(root, name)` | `declare_file(name)`, since there is only one root |
    | `new_file(root, file, suffix)` | `declare_file(file.basename + suffix, sibling = file)` |

    Args:
        var1 (string | File | root, positional-only): <a id="ctx.new_file-args"></a>The name, the sibling or the root.
        var2 (string | File, positional-only, default = unbound): The name, or the file to name the new one after.
        var3 (string, positional-only, default = unbound): The suffix.
    """

def _template_action(*, template, output, substitutions, executable = False):
    """Filled in a template file.

    Removed: Use [`ctx.actions.expand_template`].

    Args:
        template (File): Carries over unchanged.
        output (File): Carries over unchanged.
        substitutions (dict[string, string]): Carries over unchanged.
        executable (bool): Now called `is_executable`.
    """

ctx = struct(
    TYPEDEF = _ctx,
    actions = actions,
    coverage_instrumented = _coverage_instrumented,
    created_actions = _created_actions,
    expand_location = _expand_location,
    expand_make_variables = _expand_make_variables,
    package_relative_label = _package_relative_label,
    resolve_command = _resolve_command,
    resolve_tools = _resolve_tools,
    runfiles = _runfiles,
    super = _super,
    target_platform_has_constraint = _target_platform_has_constraint,
    # Removed from Bazel.
    action = _action,
    empty_action = _empty_action,
    file_action = _file_action,
    new_file = _new_file,
    template_action = _template_action,
)
