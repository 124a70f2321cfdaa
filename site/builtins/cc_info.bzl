"""What C and C++ targets tell their dependents: how to compile against them, and what to link.

Bazel 7 and 8 have it built in. Bazel 9 needs `load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")`, which works in
all three.

<!-- bzldoc: builtin -->
"""

def _init(*, compilation_context = None, linking_context = None):
    """Makes the value for a rule to return.

    Nothing of your dependencies is added. To pass theirs on, use [`cc_common.merge_cc_infos`].

    Args:
        compilation_context (CompilationContext | None): From [`cc_common.compile`] or
            [`cc_common.create_compilation_context`]. `None` gives an empty one.
        linking_context (LinkingContext | None): From [`cc_common.create_linking_context_from_compilation_outputs`] or
            [`cc_common.create_linking_context`]. `None` gives an empty one, as suits a library of headers.
    """

CcInfo, _new_cc_info = provider(
    doc = """
    The provider that lets a target stand in the `deps` of a C++ rule.

    Both halves already cover all that lies below the target. So a rule can read a library's whole closure from its
    direct dependencies alone:

    ```starlark
    load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")

    def _sdk_impl(ctx):
        info = ctx.attr.library[CcInfo]
        archives = [
            library.pic_static_library or library.static_library
            for linker_input in info.linking_context.linker_inputs.to_list()
            for library in linker_input.libraries
        ]
        return [DefaultInfo(files = depset(
            [archive for archive in archives if archive],
            transitive = [info.compilation_context.headers],
        ))]

    sdk = rule(
        implementation = _sdk_impl,
        attrs = {"library": attr.label(providers = [CcInfo], mandatory = True)},
    )
    ```

    The other types on this page have no name to load: the functions of [`cc_common`] make them.
    """,
    fields = {
        "compilation_context": "{type}`CompilationContext` The headers, include directories and macros.",
        "linking_context": "{type}`LinkingContext` The libraries and the linker's flags.",
    },
    init = _init,
)

def _compilation_context():
    """All that a compiler needs in order to use a library's headers.

    Directories start from the execution root. To hand them to a tool that is not the toolchain's compiler, spell the
    flags yourself, and make `headers` an input of the action:

    ```starlark
    context = ctx.attr.library[CcInfo].compilation_context
    args = ctx.actions.args()
    args.add_all(context.defines, format_each = "-D%s")
    args.add_all(context.includes, format_each = "-I%s")
    args.add_all(context.quote_includes, before_each = "-iquote")
    args.add_all(context.system_includes, before_each = "-isystem")
    args.add_all(context.external_includes, before_each = "-isystem")
    ```

    Fields:
        headers (depset[File]): Every header of the target and of all below it, private ones included.
        direct_headers (list[File]): The target's own public and private headers.
        direct_public_headers (list[File]): Its own `hdrs`: the ones to generate bindings or documentation from.
        direct_private_headers (list[File]): The headers in its own `srcs`.
        direct_textual_headers (list[File]): Its own `textual_hdrs`, which do not compile by themselves.
        includes (depset[string]): Directories for `-I`.
        local_includes (depset[string]): Directories for `-I` that dependents do not get. Only Bazel 9 has it, from
            rules_cc 0.2.19.
        quote_includes (depset[string]): Directories for `-iquote`. The root of each repository is here, for sources and
            for outputs.
        system_includes (depset[string]): Directories for `-isystem`.
        external_includes (depset[string]): The directories of other repositories, which move here when the feature
            `external_include_paths` is on, so that their warnings are silenced.
        framework_includes (depset[string]): Directories for `-F`, which hold Apple frameworks.
        defines (depset[string]): The macros of the target and of all below it, as `NAME` or `NAME=value`.
        local_defines (depset[string]): The macros for the target's own sources. Those of its dependencies are not here.
        validation_artifacts (depset[File]): The outputs of the actions that check whether each header compiles alone,
            under the feature `parse_headers`.
    """

CompilationContext = struct(TYPEDEF = _compilation_context)

def _linking_context():
    """All that must be linked into a program that uses a library.

    Fields:
        linker_inputs (depset[LinkerInput]): What each target adds, with every library before those that it depends on.
    """

LinkingContext = struct(TYPEDEF = _linking_context)

def _linker_input():
    """What one target adds to a link, from [`cc_common.create_linker_input`].

    Fields:
        owner (Label): The target. Compare it with a dependency's `label` to tell its own libraries from those below it.
        libraries (sequence[LibraryToLink]): Its libraries. There may be none.
        user_link_flags (sequence[string]): Its flags, such as the `linkopts` of a `cc_library`.
        additional_inputs (sequence[File]): Other files that the linker reads, such as a linker script.
    """

LinkerInput = struct(TYPEDEF = _linker_input)

def _library_to_link():
    """One library, in each of the forms in which it exists.

    Which forms those are depends on the toolchain and the compilation mode, so be ready for `None` in any of them. On
    Linux, a `cc_library` often has only a `pic_static_library` in a default build, and a `static_library` too under
    `-c opt`.

    Fields:
        static_library (File | None): An archive of ordinary objects.
        pic_static_library (File | None): An archive of position-independent objects.
        dynamic_library (File | None): The shared library. It is usually a link in Bazel's `_solib` folder, under a
            mangled name.
        resolved_symlink_dynamic_library (File | None): The file behind that link, with the name to ship it under. It is
            `None` if `dynamic_library` is no link.
        interface_library (File | None): A stub to link against in place of the shared library.
        resolved_symlink_interface_library (File | None): The file behind `interface_library`, if that is a link.
        alwayslink (bool): Whether the whole archive must be linked, even objects that nothing refers to.
        objects (sequence[File]): The objects inside `static_library`, where they are known.
        pic_objects (sequence[File]): The objects inside `pic_static_library`, where they are known.
        lto_bitcode_files (sequence[File]): Those of `objects` that are LLVM bitcode, for ThinLTO.
        pic_lto_bitcode_files (sequence[File]): The same for `pic_objects`.
    """

LibraryToLink = struct(TYPEDEF = _library_to_link)

def _cc_compilation_outputs():
    """The object files from [`cc_common.compile`]. Either list may be empty.

    Fields:
        objects (sequence[File]): The ordinary objects.
        pic_objects (sequence[File]): The position-independent ones.
    """

CcCompilationOutputs = struct(TYPEDEF = _cc_compilation_outputs)

def _cc_linking_outputs():
    """The files from [`cc_common.link`] or [`cc_common.create_linking_context_from_compilation_outputs`].

    Fields:
        executable (File | None): The program, if one was linked.
        library_to_link (LibraryToLink | None): The library, if one was made.
    """

CcLinkingOutputs = struct(TYPEDEF = _cc_linking_outputs)
