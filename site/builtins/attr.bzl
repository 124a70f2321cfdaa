"""Declares the attributes of a rule, aspect, symbolic macro, repository rule or tag class.

<!-- bzldoc: builtin -->
"""

def _attr():
    """One function for each type of attribute.

    Each returns a schema, which has no name until you put it in an `attrs` dictionary. So one schema, or a dictionary of
    them, can serve several rules.

    ```starlark run
    def _minify_impl(ctx):
        return []

    _COMMON = {"level": attr.int(default = 2, values = [1, 2, 3])}

    minify = rule(
        implementation = _minify_impl,
        attrs = _COMMON | {"srcs": attr.label_list(allow_files = [".js"])},
    )
    ```

    | A BUILD file writes | Declare it with | [`ctx.attr`] has | If left out |
    | --- | --- | --- | --- |
    | `True` | [`attr.bool`] | `bool` | `False` |
    | `3` | [`attr.int`] | `int` | `0` |
    | `[1, 2]` | [`attr.int_list`] | `list[int]` | `[]` |
    | `"text"` | [`attr.string`] | `string` | `""` |
    | `["a", "b"]` | [`attr.string_list`] | `list[string]` | `[]` |
    | `{"k": "v"}` | [`attr.string_dict`] | `dict[string, string]` | `{}` |
    | `{"k": ["v"]}` | [`attr.string_list_dict`] | `dict[string, list[string]]` | `{}` |
    | `":dep"` | [`attr.label`] | [`Target`] | `None` |
    | `[":dep"]` | [`attr.label_list`] | `list[Target]` | `[]` |
    | `{":dep": "v"}` | [`attr.label_keyed_string_dict`] | `dict[Target, string]` | `{}` |
    | `{"k": ":dep"}` | [`attr.string_keyed_label_dict`] | `dict[string, Target]` | `{}` |
    | `{"k": [":dep"]}` | [`attr.label_list_dict`] | `dict[string, list[Target]]` | `{}` |
    | `"out.txt"` | [`attr.output`] | [`Label`] | `None` |
    | `["out.txt"]` | [`attr.output_list`] | `list[Label]` | `[]` |

    These hold for all types:

    - A name that begins with `_` is private. BUILD files cannot set it, so it always has its default. This is how a rule
      depends on its own tools. Bazel does not insist on a `default`: a private label without one is just `None`.
    - `name`, `visibility`, `tags` and the other [common attributes](../guides/common-attributes.md) are already there,
      and declaring one is an error.
    - Passing `None` in a BUILD file is the same as leaving the attribute out. That makes `None` the right default for a
      parameter that a macro passes on.
    - The implementation cannot tell a default from the same value written out. If "not set" must differ from `False`,
      use a string with three `values`.
    - Pass the arguments of these functions by name. The few that may be positional differ from one to the next.
    """

def _bool(*, configurable = None, default = False, doc = None, mandatory = False):
    """Declares a switch.

    BUILD files may also write `0` and `1`. The implementation always sees a `bool`.

    ```starlark run
    attr.bool(default = True, doc = "Whether to strip debug symbols.")
    attr.bool(default = "yes")  # error: bool
    ```

    Args:
        configurable (bool, default = unbound): For symbolic macros only. `False` refuses `select()`, so that the macro
            gets a plain value that it can inspect.

            Added in 8.0.
        default (bool): The value for targets that leave it out.
        doc (string | None): The attribute's description in generated pages.
        mandatory (bool): Whether every target must set it. The default is then never used.

    Returns:
        (Attribute): A schema for `attrs`.
    """

def _int(*, configurable = None, default = 0, doc = None, mandatory = False, values = []):
    """Declares a whole number.

    It must fit in 32 bits with a sign, although Starlark's own integers have no limit. A size in bytes overflows at 2
    GiB.

    ```starlark run
    attr.int(
        default = -1,
        values = [-1, 0, 1],
        doc = "1 stamps, 0 does not, and -1 follows --stamp.",
    )
    ```

    Args:
        configurable (bool, default = unbound): For symbolic macros only. `False` refuses `select()`, so that the macro
            gets a plain value that it can inspect.

            Added in 8.0.
        default (int): The value for targets that leave it out.
        doc (string | None): The attribute's description in generated pages.
        mandatory (bool): Whether every target must set it. The default is then never used.
        values (sequence[int]): The only numbers that a target may write, or any if the list is empty. The default is
            not held to it.

    Returns:
        (Attribute): A schema for `attrs`.
    """

def _int_list(mandatory = False, allow_empty = True, *, configurable = None, default = [], doc = None):
    """Declares a list of 32-bit whole numbers.

    There is no `values` here. Check the range in the implementation, and call `fail`.

    ```starlark run
    attr.int_list(
        default = [0],
        allow_empty = False,
        doc = "The exit codes that count as success.",
    )
    ```

    Args:
        mandatory (bool): Whether every target must set it. The default is then never used.
        allow_empty (bool): `False` makes an empty value an error, the default one included. `mandatory` alone accepts
            `[]`.
        configurable (bool, default = unbound): For symbolic macros only. `False` refuses `select()`, so that the macro
            gets a plain value that it can inspect.

            Added in 8.0.
        default (sequence[int]): The list for targets that leave it out.
        doc (string | None): The attribute's description in generated pages.

    Returns:
        (Attribute): A schema for `attrs`.
    """

def _label(
        *,
        configurable = None,
        default = None,
        materializer = None,
        doc = None,
        executable = False,
        allow_files = None,
        allow_single_file = None,
        mandatory = False,
        skip_validations = False,
        providers = [],
        for_dependency_resolution = None,
        allow_rules = None,
        cfg = None,
        aspects = [],
        flags = []):
    """Declares a dependency on one target.

    A rule sees a [`Target`], with providers, in [`ctx.attr`]. A repository rule or tag class has no analysis behind it,
    and sees the [`Label`].

    ```starlark run
    attrs = {
        "config": attr.label(allow_single_file = [".json"], mandatory = True),
        "_tool": attr.label(default = "//tools:gen", executable = True, cfg = "exec"),
    }

    attr.label(executable = True)  # error: cfg
    attr.label(allow_files = True, allow_single_file = True)  # error: allow_single_file
    ```

    Args:
        configurable (bool, default = unbound): For symbolic macros only. `False` refuses `select()`, so that the macro
            gets a plain value that it can inspect.

            Added in 8.0.
        default (Label | string | LateBoundDefault | NativeComputedDefault | function | None): The dependency of targets
            that leave it out. A string is resolved from the `.bzl` file that has this call, and not from the user's
            package. A private attribute may instead have a `configuration_field`, or a function whose parameters are
            named after other attributes and that returns a `Label`.
        materializer (function): A function that chooses the dependency during analysis, from among dormant ones.

            Added in 8.0.

            Experimental: Needs `--experimental_dormant_deps`.
        doc (string | None): The attribute's description in generated pages.
        executable (bool): Requires a program, and puts it in [`ctx.executable`]. You must then give `cfg` too.
        allow_files (bool | sequence[string] | None): `True` admits any file, and a list admits files with those
            endings, such as `[".tar.gz"]`. Without it, naming a source file is an error. With a list, a rule must
            produce at least one file that matches, and meet `providers` as well.
        allow_single_file (bool | sequence[string] | None): Like `allow_files`, but the target must amount to exactly
            one file, which is put in [`ctx.file`]. Give one of the two, not both.
        mandatory (bool): Whether every target must set it. The default is then never used.
        skip_validations (bool): Keeps the validation actions of the dependency, and of all below it, from running on
            this target's account. Bazel calls it a stopgap, and means to remove it.

            Added in 8.0: Bazel 7.7.1 refuses it.
        providers (sequence): What the target must provide: `[A, B]` asks for both, and `[[A], [B]]` for either. The
            user then gets a clear error in the BUILD file and not a failure inside your rule. Source files are not
            checked.
        for_dependency_resolution (any, default = unbound): Lets a `materializer` read this attribute.

            Added in 8.0.

            Experimental: Belongs to dormant dependencies.
        allow_rules (sequence[string] | None): Admits targets by the name of their rule. If `providers` is given too,
            meeting either is enough.

            Deprecated: Use `providers`, which lets other people write compatible rules.
        cfg (any): The configuration to build the dependency in: `"exec"` for a tool that runs during the build,
            `"target"` for something that ships with the result, or a `transition`. A tool marked `"target"` works until
            the day that someone cross-compiles. With a transition, [`ctx.attr`] holds a list even here.
        aspects (sequence[Aspect]): Aspects to apply to the dependency. Their providers appear beside the target's own.
        flags (sequence[string]): Names of Bazel's internal attribute properties.

            Deprecated: Leave it out of new rules.

    Returns:
        (Attribute): A schema for `attrs`.
    """

def _label_keyed_string_dict(
        allow_empty = True,
        *,
        configurable = None,
        default = {},
        doc = None,
        allow_files = None,
        allow_rules = None,
        providers = [],
        for_dependency_resolution = None,
        flags = [],
        mandatory = False,
        skip_validations = False,
        cfg = None,
        aspects = []):
    """Declares dependencies that each come with a string, such as the place to install a file.

    A target can be a key only once, however its label is spelled. To use one target under two names, turn the
    dictionary round with [`attr.string_keyed_label_dict`].

    ```starlark run
    attr.label_keyed_string_dict(
        allow_files = True,
        doc = "Each file, and its path in the archive.",
    )

    def destinations(ctx):
        return {path: dep[DefaultInfo].files for dep, path in ctx.attr.contents.items()}
    ```

    Args:
        allow_empty (bool): `False` makes an empty value an error, the default one included. `mandatory` alone accepts
            `{}`.
        configurable (bool, default = unbound): For symbolic macros only. `False` refuses `select()`, so that the macro
            gets a plain value that it can inspect.

            Added in 8.0.
        default (dict | function): The entries for targets that leave it out. Its labels are resolved as in
            [`attr.label`].
        doc (string | None): The attribute's description in generated pages.
        allow_files (bool | sequence[string] | None): `True` admits any file, and a list admits files with those
            endings. Without it, only rules can be named.
        allow_rules (sequence[string] | None): As in [`attr.label`](bzl:attr.label.allow_rules).
        providers (sequence): What each target must provide: `[A, B]` asks for both, and `[[A], [B]]` for either. Source
            files are not checked.
        for_dependency_resolution (any, default = unbound): As in
            [`attr.label`](bzl:attr.label.for_dependency_resolution).
        flags (sequence[string]): As in [`attr.label`](bzl:attr.label.flags).
        mandatory (bool): Whether every target must set it. The default is then never used.
        skip_validations (bool): As in [`attr.label`](bzl:attr.label.skip_validations).

            Added in 9.0.
        cfg (any): The configuration to build the targets in, as in [`attr.label`](bzl:attr.label.cfg).
        aspects (sequence[Aspect]): Aspects to apply to each target. Their providers appear beside the target's own.

    Returns:
        (Attribute): A schema for `attrs`.
    """

def _label_list(
        allow_empty = True,
        *,
        configurable = None,
        default = [],
        materializer = None,
        doc = None,
        allow_files = None,
        allow_rules = None,
        providers = [],
        for_dependency_resolution = None,
        flags = [],
        mandatory = False,
        skip_validations = False,
        cfg = None,
        aspects = []):
    """Declares dependencies on any number of targets: the type of `srcs`, `deps` and `data`.

    The order is kept, and naming a target twice is an error. That often catches a macro that adds a label which its
    user has also listed. A target may have many files or none, so [`ctx.files`] does not line up with [`ctx.attr`] item
    by item.

    ```starlark run
    SchemaInfo = provider(fields = ["files"])

    attrs = {
        "srcs": attr.label_list(allow_files = [".schema"], allow_empty = False),
        "deps": attr.label_list(providers = [SchemaInfo]),
        "data": attr.label_list(allow_files = True),
    }
    ```

    Args:
        allow_empty (bool): `False` makes an empty value an error, the default one included. `mandatory` alone accepts
            `[]`.
        configurable (bool, default = unbound): For symbolic macros only. `False` refuses `select()`, so that the macro
            gets a plain value that it can inspect.

            Added in 8.0.
        default (sequence[Label] | function): The list for targets that leave it out. A target's own list replaces it,
            so put what is always needed in a separate private attribute.
        materializer (function): As in [`attr.label`](bzl:attr.label.materializer).
        doc (string | None): The attribute's description in generated pages.
        allow_files (bool | sequence[string] | None): `True` admits any file, and a list admits files with those
            endings. Without it, only rules can be named.
        allow_rules (sequence[string] | None): As in [`attr.label`](bzl:attr.label.allow_rules).
        providers (sequence): What each target must provide: `[A, B]` asks for both, and `[[A], [B]]` for either. Source
            files are not checked.
        for_dependency_resolution (any, default = unbound): As in
            [`attr.label`](bzl:attr.label.for_dependency_resolution).
        flags (sequence[string]): As in [`attr.label`](bzl:attr.label.flags).
        mandatory (bool): Whether every target must set it. The default is then never used.
        skip_validations (bool): As in [`attr.label`](bzl:attr.label.skip_validations).

            Added in 8.0.
        cfg (any): The configuration to build the targets in, as in [`attr.label`](bzl:attr.label.cfg).
        aspects (sequence[Aspect]): Aspects to apply to each target. Their providers appear beside the target's own.

    Returns:
        (Attribute): A schema for `attrs`.
    """

def _label_list_dict(
        allow_empty = True,
        *,
        configurable = None,
        default = {},
        doc = None,
        allow_files = None,
        allow_rules = None,
        providers = [],
        for_dependency_resolution = None,
        flags = [],
        mandatory = False,
        skip_validations = False,
        cfg = None,
        aspects = []):
    """Declares lists of dependencies that the user gives names to, such as the files for each folder of an archive.

    Before Bazel 9, let a macro put each list in a `filegroup`, and name those in an [`attr.string_keyed_label_dict`].

    Added in 9.0.

    ```starlark run
    # Needs Bazel 9.0.
    attr.label_list_dict(allow_files = True, doc = "Each folder, and what goes in it.")

    def folder_contents(ctx):
        return {
            folder: depset(transitive = [dep[DefaultInfo].files for dep in deps])
            for folder, deps in ctx.attr.folders.items()
        }
    ```

    Args:
        allow_empty (bool): `False` makes an empty value an error, the default one included. `mandatory` alone accepts
            `{}`.
        configurable (bool, default = unbound): For symbolic macros only. `False` refuses `select()`, so that the macro
            gets a plain value that it can inspect.
        default (dict): The entries for targets that leave it out. Its labels are resolved as in [`attr.label`].
        doc (string | None): The attribute's description in generated pages.
        allow_files (bool | sequence[string] | None): `True` admits any file, and a list admits files with those
            endings. Without it, only rules can be named.
        allow_rules (sequence[string] | None): As in [`attr.label`](bzl:attr.label.allow_rules).
        providers (sequence): What each target must provide: `[A, B]` asks for both, and `[[A], [B]]` for either. Source
            files are not checked.
        for_dependency_resolution (any, default = unbound): As in
            [`attr.label`](bzl:attr.label.for_dependency_resolution).
        flags (sequence[string]): As in [`attr.label`](bzl:attr.label.flags).
        mandatory (bool): Whether every target must set it. The default is then never used.
        skip_validations (bool): As in [`attr.label`](bzl:attr.label.skip_validations).
        cfg (any): The configuration to build the targets in, as in [`attr.label`](bzl:attr.label.cfg).
        aspects (sequence[Aspect]): Aspects to apply to each target. Their providers appear beside the target's own.

    Returns:
        (Attribute): A schema for `attrs`.
    """

def _output(*, doc = None, mandatory = False):
    """Declares a file that the rule writes and that the user names.

    The file gets a label in the target's package, so other targets can depend on it alone. Find its [`File`] in
    [`ctx.outputs`]. The name is needed before any configuration exists, so `select()` is refused. There is no default
    either: let a macro supply `out = name + ".txt"`, or see [implicit outputs](../guides/implicit-outputs.md).

    ```starlark run
    attr.output(mandatory = True, doc = "The header to generate.")
    attr.output(default = "out.h")  # error: default
    ```

    Args:
        doc (string | None): The attribute's description in generated pages.
        mandatory (bool): Whether every target must set it. If not, be ready for `None` in [`ctx.outputs`].

    Returns:
        (Attribute): A schema for `attrs`.
    """

def _output_list(allow_empty = True, *, doc = None, mandatory = False):
    """Declares several files that the rule writes and that the user names, like the `outs` of a `genrule`.

    Each behaves like an [`attr.output`], and each must be written by an action. When the names are not known in
    advance, use [`ctx.actions.declare_directory`].

    ```starlark run
    attr.output_list(allow_empty = False, doc = "The files to take out of the archive.")
    ```

    Args:
        allow_empty (bool): `False` makes an empty value an error, the default one included. `mandatory` alone accepts
            `[]`.
        doc (string | None): The attribute's description in generated pages.
        mandatory (bool): Whether every target must set it.

    Returns:
        (Attribute): A schema for `attrs`.
    """

def _string(*, configurable = None, default = "", doc = None, mandatory = False, values = []):
    """Declares a piece of text, or with `values` a choice among a few words.

    Bazel does not look inside the text. A label in it creates no dependency, and `$(location …)` stays as it is until
    you call [`ctx.expand_location`].

    ```starlark run
    attr.string(
        default = "gzip",
        values = ["gzip", "none", "zstd"],
        doc = "How to compress the archive.",
    )
    ```

    Args:
        configurable (bool, default = unbound): For symbolic macros only. `False` refuses `select()`, so that the macro
            gets a plain value that it can inspect.

            Added in 8.0.
        default (string | NativeComputedDefault): The text for targets that leave it out.
        doc (string | None): The attribute's description in generated pages.
        mandatory (bool): Whether every target must set it. The default is then never used.
        values (sequence[string]): The only strings that a target may write, or any if the list is empty. The default is
            not held to it, so a target that leaves the attribute out can still give you `""`.

    Returns:
        (Attribute): A schema for `attrs`.
    """

def _string_dict(allow_empty = True, *, configurable = None, default = {}, doc = None, mandatory = False):
    """Declares a dictionary from strings to strings, such as environment variables.

    Numbers and booleans are not converted: users must write `"1"`. The dictionary that you get is frozen, so add to it
    with `|`, which makes a new one.

    ```starlark run
    attr.string_dict(default = {"LANG": "C"}, doc = "The tool's environment.")
    attr.string_dict(default = {"JOBS": 4})  # error: string
    ```

    Args:
        allow_empty (bool): `False` makes an empty value an error, the default one included. `mandatory` alone accepts
            `{}`.
        configurable (bool, default = unbound): For symbolic macros only. `False` refuses `select()`, so that the macro
            gets a plain value that it can inspect.

            Added in 8.0.
        default (dict[string, string]): The entries for targets that leave it out. A target's own dictionary replaces
            it, and is not merged with it.
        doc (string | None): The attribute's description in generated pages.
        mandatory (bool): Whether every target must set it. The default is then never used.

    Returns:
        (Attribute): A schema for `attrs`.
    """

def _string_keyed_label_dict(
        allow_empty = True,
        *,
        configurable = None,
        default = {},
        doc = None,
        allow_files = None,
        allow_rules = None,
        providers = [],
        for_dependency_resolution = None,
        flags = [],
        mandatory = False,
        cfg = None,
        aspects = []):
    """Declares dependencies that the user gives names to.

    One target may appear under several names, which [`attr.label_keyed_string_dict`] does not allow.

    Added in 7.4.

    ```starlark run
    attr.string_keyed_label_dict(
        cfg = "exec",
        doc = "Plug-ins, by the name that templates call them.",
    )
    ```

    Args:
        allow_empty (bool): `False` makes an empty value an error, the default one included. `mandatory` alone accepts
            `{}`.
        configurable (bool, default = unbound): For symbolic macros only. `False` refuses `select()`, so that the macro
            gets a plain value that it can inspect.

            Added in 8.0.
        default (dict | function): The entries for targets that leave it out. Its labels are resolved as in
            [`attr.label`].
        doc (string | None): The attribute's description in generated pages.
        allow_files (bool | sequence[string] | None): `True` admits any file, and a list admits files with those
            endings. Without it, only rules can be named.
        allow_rules (sequence[string] | None): As in [`attr.label`](bzl:attr.label.allow_rules).
        providers (sequence): What each target must provide: `[A, B]` asks for both, and `[[A], [B]]` for either. Source
            files are not checked.
        for_dependency_resolution (any, default = unbound): As in
            [`attr.label`](bzl:attr.label.for_dependency_resolution).
        flags (sequence[string]): As in [`attr.label`](bzl:attr.label.flags).
        mandatory (bool): Whether every target must set it. The default is then never used.
        cfg (any): The configuration to build the targets in, as in [`attr.label`](bzl:attr.label.cfg).
        aspects (sequence[Aspect]): Aspects to apply to each target. Their providers appear beside the target's own.

    Returns:
        (Attribute): A schema for `attrs`.
    """

def _string_list(mandatory = False, allow_empty = True, *, configurable = None, default = [], doc = None):
    """Declares a list of strings, such as flags for a tool.

    Order and repeats are kept. Nothing is split at spaces: `["-o out"]` reaches the tool as one argument, even though
    the `copts` of the C++ rules would make two of it.

    ```starlark run
    attr.string_list(default = ["--strict"], doc = "Flags for the checker.")
    attr.string_list(default = "--strict")  # error: sequence
    ```

    Args:
        mandatory (bool): Whether every target must set it. The default is then never used.
        allow_empty (bool): `False` makes an empty value an error, the default one included. `mandatory` alone accepts
            `[]`.
        configurable (bool, default = unbound): For symbolic macros only. `False` refuses `select()`, so that the macro
            gets a plain value that it can inspect.

            Added in 8.0.
        default (sequence[string] | NativeComputedDefault): The list for targets that leave it out. A target's own list
            replaces it.
        doc (string | None): The attribute's description in generated pages.

    Returns:
        (Attribute): A schema for `attrs`.
    """

def _string_list_dict(allow_empty = True, *, configurable = None, default = {}, doc = None, mandatory = False):
    """Declares a dictionary from strings to lists of strings.

    No attribute type nests deeper than this. For richer data, let a macro call `json.encode` and pass the result in an
    [`attr.string`].

    ```starlark run
    attr.string_list_dict(
        default = {"debug": ["-g"], "release": ["-O2", "-DNDEBUG"]},
        doc = "Flags for each mode.",
    )
    ```

    Args:
        allow_empty (bool): `False` makes an empty value an error, the default one included. `mandatory` alone accepts
            `{}`.
        configurable (bool, default = unbound): For symbolic macros only. `False` refuses `select()`, so that the macro
            gets a plain value that it can inspect.

            Added in 8.0.
        default (dict[string, list[string]]): The entries for targets that leave it out.
        doc (string | None): The attribute's description in generated pages.
        mandatory (bool): Whether every target must set it. The default is then never used.

    Returns:
        (Attribute): A schema for `attrs`.
    """

attr = struct(
    TYPEDEF = _attr,
    bool = _bool,
    int = _int,
    int_list = _int_list,
    label = _label,
    label_keyed_string_dict = _label_keyed_string_dict,
    label_list = _label_list,
    label_list_dict = _label_list_dict,
    output = _output,
    output_list = _output_list,
    string = _string,
    string_dict = _string_dict,
    string_keyed_label_dict = _string_keyed_label_dict,
    string_list = _string_list,
    string_list_dict = _string_list_dict,
)
