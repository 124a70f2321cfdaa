"""A dependency, as the rule that depends on it sees it.

<!-- bzldoc: builtin -->
"""

def _target():
    """The providers that a dependency returned, and its label.

    Each label in [`ctx.attr`] has become one of these. Index it with a provider to get that provider's value:

    ```starlark
    NotesInfo = provider(fields = ["files"])

    def _notes_impl(ctx):
        below = [dep[NotesInfo].files for dep in ctx.attr.deps if NotesInfo in dep]
        files = depset(ctx.files.srcs, transitive = below)
        return [NotesInfo(files = files)]

    notes = rule(
        implementation = _notes_impl,
        attrs = {
            "srcs": attr.label_list(allow_files = [".md"]),
            "deps": attr.label_list(),
        },
    )
    ```

    Asking for a provider that is absent is an error. Test with `in`, or let the attribute
    [require it](bzl:attr.label.providers). Only [`DefaultInfo`] is always there, even on a source file.

    | To get | Write |
    | --- | --- |
    | The files that it builds | `dep[DefaultInfo].files` |
    | What it needs at run time | `dep[DefaultInfo].default_runfiles` |
    | Its program, for an action's `tools` | `dep[DefaultInfo].files_to_run` |
    | One of its output groups | `dep[OutputGroupInfo].NAME` |
    | Its headers and libraries | [`dep[CcInfo]`](bzl:CcInfo) |
    | Its jars | [`dep[JavaInfo]`](bzl:JavaInfo) |
    | Its Python sources | [`dep[PyInfo]`](bzl:PyInfo) |

    You cannot see a dependency's attributes or its own dependencies. Whatever must travel up the graph goes in a
    provider, as above. For rules that you cannot change, write an aspect and read [`ctx.rule`].

    Older code writes `dep.files` for `dep[DefaultInfo].files`. Bazel refuses that under
    `--incompatible_disable_target_default_provider_fields`.

    Fields:
        label (Label): The dependency's name. Through an `alias` you get the label of the actual target, and not the one
            that the BUILD file wrote.
    """

Target = struct(TYPEDEF = _target)
