"""The full name of a target, and how a string becomes one.

<!-- bzldoc: builtin -->
"""

def _label():
    """A target's repository, package and name.

    `Label(input)` makes one from a string. It only works the name out, and does not check that the target exists.

    ```starlark run
    main = Label("//app/cli:main")
    main.package  # => "app/cli"
    main.name  # => "main"
    Label("//app/cli").name  # => "cli"
    Label(str(main)) == main  # => True
    main == "//app/cli:main"  # => False
    ```

    A string such as `":tool"` or `"@zlib"` means different things in different places. What matters is who converts it:

    | Converted by | Is read as if it stood in |
    | --- | --- |
    | `Label()`, or the `default` of an [`attr.label`] | The `.bzl` file that has the call |
    | A rule's attribute, even when a legacy macro passes the string | The BUILD file |
    | `native.package_relative_label()`, in a macro | The BUILD file |
    | [`ctx.package_relative_label`], in a rule | The BUILD file |

    So a macro that names a target of its own rule set must wrap the string. Otherwise Bazel looks for `//tools` in the
    user's repository:

    ```starlark
    def stamped_copy(name, src):
        stamper = Label("//tools:stamper")
        native.genrule(
            name = name,
            srcs = [src],
            outs = [name + ".txt"],
            cmd = "$(execpath {}) < $< > $@".format(stamper),
            tools = [stamper],
        )
    ```

    `str(label)` gives the canonical form, which begins with `@@` and means the same everywhere.

    Fields:
        name (string): The part after the colon. It may have slashes in it, as the names of files do.
        package (string): The folder of the BUILD file, from the top of its repository. It is `""` at the top.
        repo_name (string): The repository's canonical name, such as `zlib+`, or `""` for the main repository. Do not
            write such a name out or take it apart: Bazel 7 spells it `zlib~`, and it may change again.
        workspace_name (string): The same as `repo_name`.

            Deprecated: Use [`Label.repo_name`].
        workspace_root (string): The repository's folder as an action sees it, such as `external/zlib+`. It is `""` for
            the main repository, so joining it to `package` with a slash can give an absolute path.
    """

def _same_package_label(target_name):
    """Names another target in this label's package.

    ```starlark run
    main = Label("//app/cli:main")
    main.same_package_label("main_test") == Label("//app/cli:main_test")  # => True
    ```

    Args:
        target_name (string, positional-only): The name alone, with no colon.

    Returns:
        (Label): A label with the same repository and package.
    """

def _relative(relName):
    """Reads a string as if it stood in this label's package.

    Args:
        relName (string, positional-only): A label such as `":lib"` or `"//other:lib"`.

    Returns:
        (Label): The label that it names.

    Deprecated:
        A repository's name in the string is looked up for the calling `.bzl` file, and not for this label. Use
        [`Label.same_package_label`], or one of the conversions at the top of the page.
    """

Label = struct(
    TYPEDEF = _label,
    relative = _relative,
    same_package_label = _same_package_label,
)
