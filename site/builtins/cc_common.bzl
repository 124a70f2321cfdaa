"""Compiles and links C and C++ from your own rule, with the toolchain and flags that `cc_library` would use.

Bazel 7 and 8 have it built in. Bazel 9 needs `load("@rules_cc//cc/common:cc_common.bzl", "cc_common")`, which works in
all three.

<!-- bzldoc: builtin -->
"""

def _cc_common():
    """The parts that the C++ rules are made of.

    Use it for a rule that generates C++ and builds it, that wraps a prebuilt library, or that runs another build system
    with Bazel's compiler. What such a rule reads from its dependencies, and returns, is a [`CcInfo`].

    | To | Call |
    | --- | --- |
    | Begin, in nearly every case | [`cc_common.configure_features`] |
    | Build a library | [`cc_common.compile`], then [`cc_common.create_linking_context_from_compilation_outputs`] |
    | Build a program or a shared library | [`cc_common.compile`], then [`cc_common.link`] |
    | Offer only headers | [`cc_common.create_compilation_context`] |
    | Offer a prebuilt library | [`cc_common.create_library_to_link`], [`cc_common.create_linker_input`], then [`cc_common.create_linking_context`] |
    | Pass on what dependencies offer | [`cc_common.merge_cc_infos`] |
    | Run the compiler yourself | [`cc_common.get_tool_for_action`] and [`cc_common.get_memory_inefficient_command_line`] |

    This is a whole library rule, on which a `cc_binary` can depend. Note the `toolchains` and `fragments`, which every
    rule that configures features needs.

    ```starlark
    load("@rules_cc//cc:find_cc_toolchain.bzl", "find_cc_toolchain", "use_cc_toolchain")
    load("@rules_cc//cc/common:cc_common.bzl", "cc_common")
    load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")

    def _small_library_impl(ctx):
        toolchain = find_cc_toolchain(ctx)
        features = cc_common.configure_features(
            ctx = ctx,
            cc_toolchain = toolchain,
            requested_features = ctx.features,
            unsupported_features = ctx.disabled_features,
        )
        compilation_context, objects = cc_common.compile(
            actions = ctx.actions,
            name = ctx.label.name,
            cc_toolchain = toolchain,
            feature_configuration = features,
            srcs = ctx.files.srcs,
            public_hdrs = ctx.files.hdrs,
            compilation_contexts = [d[CcInfo].compilation_context for d in ctx.attr.deps],
        )
        linking_context, _ = cc_common.create_linking_context_from_compilation_outputs(
            actions = ctx.actions,
            name = ctx.label.name,
            cc_toolchain = toolchain,
            feature_configuration = features,
            compilation_outputs = objects,
            linking_contexts = [d[CcInfo].linking_context for d in ctx.attr.deps],
        )
        return [CcInfo(
            compilation_context = compilation_context,
            linking_context = linking_context,
        )]

    small_library = rule(
        implementation = _small_library_impl,
        attrs = {
            "srcs": attr.label_list(allow_files = [".c", ".cc"]),
            "hdrs": attr.label_list(allow_files = [".h"]),
            "deps": attr.label_list(providers = [CcInfo]),
        },
        toolchains = use_cc_toolchain(),
        fragments = ["cpp"],
    )
    ```

    All arguments are passed by name. In Bazel 9 the code lives in rules_cc, whose release 0.2.22 this page describes.
    Version numbers on it are Bazel's.

    Fields:
        CcToolchainInfo (Provider): The key under which a `cc_toolchain` target gives its compiler's description:
            `target[cc_common.CcToolchainInfo]`. To get the toolchain chosen for your own target, call
            `find_cc_toolchain`.
        do_not_use_tools_cpp_compiler_present (None): Always `None`. It exists so that rule sets can detect a Bazel that
            has `@bazel_tools//tools/cpp:compiler`, and is of no use in new code.
    """

def _action_is_enabled(*, feature_configuration, action_name):
    """Tells whether the toolchain has a tool for a kind of action.

    Ask before [`cc_common.get_tool_for_action`] when the action is one that some toolchains lack, since that fails
    outright.

    Args:
        feature_configuration (FeatureConfiguration): From [`cc_common.configure_features`].
        action_name (string): Such as `"c-compile"`, `"c++-compile"` or `"c++-link-executable"`. `ACTION_NAMES` in
            `@rules_cc//cc:action_names.bzl` has them all.

    Returns:
        (bool): Whether the action is configured and switched on.
    """

def _compile(
        *,
        actions,
        feature_configuration,
        cc_toolchain,
        srcs = [],
        public_hdrs = [],
        private_hdrs = [],
        textual_hdrs = [],
        includes = [],
        local_includes = [],
        quote_includes = [],
        system_includes = [],
        framework_includes = [],
        defines = [],
        local_defines = [],
        include_prefix = "",
        strip_include_prefix = "",
        user_compile_flags = [],
        conly_flags = [],
        cxx_flags = [],
        compilation_contexts = [],
        name,
        disallow_pic_outputs = False,
        disallow_nopic_outputs = False,
        additional_inputs = [],
        module_interfaces = None):
    """Registers an action that compiles each source file.

    It adds the toolchain's flags and the user's `--copt`. Depending on the toolchain and the compilation mode, you get
    `objects`, `pic_objects` or both, so pass the result on whole and do not pick one list. The example at the top of
    the page shows a call.

    An include directory only adds a flag. A header is in the sandbox only if it is listed in `public_hdrs` or
    `private_hdrs`, or comes from `compilation_contexts`.

    Args:
        actions (ctx.actions): Pass `ctx.actions`.
        feature_configuration (FeatureConfiguration): From [`cc_common.configure_features`].
        cc_toolchain (CcToolchainInfo): The toolchain that the features were configured for.
        srcs (sequence[File]): The files to compile, whose endings decide the language. Unlike the `srcs` of
            `cc_library`, this takes no headers: one here crashes Bazel 7.
        public_hdrs (sequence[File]): Headers for these sources and for dependents.
        private_hdrs (sequence[File]): Headers meant for these sources alone.
        textual_hdrs (sequence[File]): Public headers that do not compile by themselves, such as `.inc` files.
        includes (sequence[string] | depset[string]): Directories for `-I`, here and in all dependents. They start from
            the execution root and not from the package, unlike the `includes` of `cc_library`. For generated headers,
            add the same path under `ctx.bin_dir.path`.
        local_includes (sequence[string]): Directories for `-I`, for these sources alone.

            Added in 9.0: It needs rules_cc 0.2.19.
        quote_includes (sequence[string]): Directories for `-iquote`, which only `#include "…"` searches. Dependents get
            them too. The repository's root is there already.
        system_includes (sequence[string]): Directories for `-isystem`, whose headers cause no warnings. Dependents get
            them too.
        framework_includes (sequence[string]): Directories for `-F`, which hold Apple frameworks. Dependents get them
            too.
        defines (sequence[string]): Macros as `NAME` or `NAME=value`, without `-D`. They reach every dependent, so keep
            them for what changes the meaning of your headers.
        local_defines (sequence[string]): Macros for these sources alone.
        include_prefix (string): A folder to put before the public headers' paths: with `"zip"`, `io.h` is included as
            `zip/io.h`. Bazel makes a tree of links for that.
        strip_include_prefix (string): A folder to take off the front of the public headers' paths, before
            `include_prefix` is added. It starts from the package or, after a `/`, from the repository's root.
        user_compile_flags (sequence[string]): More flags for these sources, one argument to a string. Nothing in them
            is split or expanded.
        conly_flags (sequence[string]): More flags for the C sources only, such as `-std=c11`.
        cxx_flags (sequence[string]): More flags for the C++ sources only, such as `-std=c++20`.
        compilation_contexts (sequence[CompilationContext]): The [`CcInfo.compilation_context`] of each dependency.
        name (string): Keeps the object files apart, under `_objs/NAME`. If one target compiles twice, give each call
            its own.
        disallow_pic_outputs (bool): Skips the position-independent objects.
        disallow_nopic_outputs (bool): Skips the ordinary objects. Skipping both sorts is an error.
        additional_inputs (sequence[File]): Other files that the compiler reads, such as one named in a flag.
        module_interfaces (sequence[File], default = unbound): The interface units of C++20 modules.

            Experimental: Needs `--experimental_cpp_modules`, and rules_cc refuses it from outside a short list of rule
            sets.

    Returns:
        (tuple[CompilationContext, CcCompilationOutputs]): What dependents compile against, with that of the
        dependencies merged in, and the object files.
    """

def _configure_features(
        *,
        ctx,
        cc_toolchain,
        language = None,
        requested_features = [],
        unsupported_features = []):
    """Works out which of the toolchain's features apply to this target.

    A feature is a named group of flags, such as `opt` or `pic`. Forward both of the target's lists, or the `features`
    attribute and `--features` will do nothing for your rule:

    ```starlark
    features = cc_common.configure_features(
        ctx = ctx,
        cc_toolchain = toolchain,
        requested_features = ctx.features,
        unsupported_features = ctx.disabled_features,
    )
    ```

    Args:
        ctx (ctx): The rule's context. The rule must have `fragments = ["cpp"]`.
        cc_toolchain (CcToolchainInfo): What `find_cc_toolchain(ctx)` returns.
        language (string | None): `"c++"`, which `None` also means and which covers C, or `"objc"`.
        requested_features (sequence[string]): Features to switch on. One that the toolchain lacks is silently ignored,
            and so is a misspelt one. Check with [`cc_common.is_enabled`].
        unsupported_features (sequence[string]): Features to keep off, even if they are requested. Add those that your
            rule cannot cope with.

    Returns:
        (FeatureConfiguration): The settled features, for the other functions here.
    """

def _create_cc_toolchain_config_info(
        *,
        ctx,
        features = [],
        action_configs = [],
        artifact_name_patterns = [],
        cxx_builtin_include_directories = [],
        toolchain_identifier,
        host_system_name = None,
        target_system_name = None,
        target_cpu = None,
        target_libc = None,
        compiler,
        abi_version = None,
        abi_libc_version = None,
        tool_paths = [],
        make_variables = [],
        builtin_sysroot = None):
    """Describes a compiler, in the rule that a `cc_toolchain` names as its `toolchain_config`.

    The lists hold values from the helpers in `@rules_cc//cc:cc_toolchain_config_lib.bzl`. Bazel adds a standard set of
    features for a compiler like GCC, unless you define a feature called `no_legacy_features`.

    ```starlark
    load("@rules_cc//cc:cc_toolchain_config_lib.bzl", "tool_path")
    load("@rules_cc//cc/common:cc_common.bzl", "cc_common")

    _TOOLS = ["ar", "cpp", "gcc", "gcov", "ld", "nm", "objdump", "strip"]

    def _arm_config_impl(ctx):
        return cc_common.create_cc_toolchain_config_info(
            ctx = ctx,
            toolchain_identifier = "arm-none-eabi",
            target_system_name = "arm-none-eabi",
            target_cpu = "armv7e-m",
            target_libc = "newlib",
            compiler = "gcc",
            tool_paths = [tool_path(name, "/opt/arm/bin/" + name) for name in _TOOLS],
            cxx_builtin_include_directories = ["/opt/arm/include"],
        )

    arm_config = rule(implementation = _arm_config_impl)
    ```

    Bazel 7 requires the three `target_` arguments. Later versions let you leave them out.

    Args:
        ctx (ctx): The rule's context.
        features (sequence): The `feature(…)` values. Their flags reach the command line in the order of this list.
        action_configs (sequence): The `action_config(…)` values, each of which ties a kind of action to a tool.
        artifact_name_patterns (sequence): The `artifact_name_pattern(…)` values, for a platform whose files are not
            named `libx.a` and `libx.so`.
        cxx_builtin_include_directories (sequence[string]): Where the compiler finds its own headers. It adds no flag:
            it tells Bazel that those headers need no declaring. Look here when a build complains of an undeclared
            inclusion of a system header.
        toolchain_identifier (string): A name that tells this toolchain from your others. It plays no part in choosing
            one by platform.
        host_system_name (string | None): Has no effect.
        target_system_name (string | None): The target's GNU triple, which rules can read as `target_gnu_system_name`.

            Deprecated: Describe the target with platform constraints.
        target_cpu (string | None): The processor's name, which rules can read as `cpu`.

            Deprecated: Select on `@platforms//cpu`.
        target_libc (string | None): The C library's name, which rules can read as `libc`.

            Deprecated: Define a constraint for it.
        compiler (string): The compiler's family. BUILD files select on it, so keep to the usual spellings: `"gcc"`,
            `"clang"`, `"msvc-cl"`, `"clang-cl"`.
        abi_version (string | None): Text for the "Make" variable `ABI`.
        abi_libc_version (string | None): Text for the "Make" variable `ABI_GLIBC_VERSION`.
        tool_paths (sequence): The `tool_path(…)` values for `gcc`, `ar`, `ld` and the rest. The compiler goes under
            `gcc` whatever it is. A relative path starts from the package of the `cc_toolchain`.
        make_variables (sequence): The `make_variable(…)` values, for rules that depend on the toolchain.
        builtin_sysroot (string | None): The folder to pass as `--sysroot`.

    Returns:
        (CcToolchainConfigInfo): The provider for the rule to return.
    """

def _create_compilation_context(
        *,
        headers = None,
        system_includes = None,
        includes = None,
        quote_includes = None,
        framework_includes = None,
        defines = None,
        local_defines = None):
    """Describes headers and flags for dependents, without compiling anything.

    Every argument is a depset. A list, which [`cc_common.compile`] would take, is an error here.

    ```starlark
    context = cc_common.create_compilation_context(
        headers = depset([header]),
        includes = depset([header.dirname]),
    )
    return [CcInfo(compilation_context = context)]
    ```

    Args:
        headers (depset[File], default = unbound): The files that dependents may include. A directory below does not
            bring its files with it.
        system_includes (depset[string], default = unbound): Directories for `-isystem`. Like all directories here, they
            start from the execution root.
        includes (depset[string], default = unbound): Directories for `-I`.
        quote_includes (depset[string], default = unbound): Directories for `-iquote`.
        framework_includes (depset[string], default = unbound): Directories for `-F`.
        defines (depset[string], default = unbound): Macros for all dependents, as `NAME` or `NAME=value`.
        local_defines (depset[string], default = unbound): Macros that are recorded for this target, and that dependents
            do not get.

    Returns:
        (CompilationContext): One half of a [`CcInfo`].
    """

def _create_compilation_outputs(*, objects = None, pic_objects = None):
    """Wraps object files that another tool made, such as an assembler, so that they can be linked.

    ```starlark
    objects = cc_common.create_compilation_outputs(
        objects = depset([obj]),
        pic_objects = depset([obj]),
    )
    ```

    If the code is position-independent, give it in both arguments as above, because the link decides which one it
    reads.

    Args:
        objects (depset[File] | None): The objects for a link that does not need position-independent code.
        pic_objects (depset[File] | None): The objects for one that does.

    Returns:
        (CcCompilationOutputs): What [`cc_common.link`] takes as `compilation_outputs`.
    """

def _create_compile_variables(
        *,
        cc_toolchain,
        feature_configuration,
        source_file = None,
        output_file = None,
        user_compile_flags = None,
        include_directories = None,
        quote_include_directories = None,
        system_include_directories = None,
        framework_include_directories = None,
        preprocessor_defines = None,
        thinlto_index = None,
        thinlto_input_bitcode_file = None,
        thinlto_output_object_file = None,
        use_pic = False,
        add_legacy_cxx_options = False,
        variables_extension = None):
    """Collects the values that the toolchain's flag templates refer to, for a compile action of your own.

    A flag whose variable you leave out is dropped. With no source or output file, you get the general flags, fit for
    the `CFLAGS` of another build system. [`cc_common.get_memory_inefficient_command_line`] has an example.

    Args:
        cc_toolchain (CcToolchainInfo): The toolchain that the features were configured for.
        feature_configuration (FeatureConfiguration): From [`cc_common.configure_features`].
        source_file (File | string | None): The source. For Bazel 7 pass its `path`, since a `File` crashes it.
        output_file (File | string | None): The object file, in the same way.
        user_compile_flags (sequence[string] | None): More flags. The user's `--copt` is not added for you here, so
            include `ctx.fragments.cpp.copts`, and `cxxopts` or `conlyopts`.
        include_directories (depset[string] | None): Directories for `-I`: a compilation context's `includes`.
        quote_include_directories (depset[string] | None): Directories for `-iquote`: its `quote_includes`.
        system_include_directories (depset[string] | None): Directories for `-isystem`: its `system_includes`.
        framework_include_directories (depset[string] | None): Directories for `-F`: its `framework_includes`.
        preprocessor_defines (depset[string] | None): Macros for `-D`: its `defines`.
        thinlto_index (string | None): For a ThinLTO back-end action, the path of the index.
        thinlto_input_bitcode_file (string | None): For such an action, the path of the bitcode to read.
        thinlto_output_object_file (string | None): For such an action, the path of the object to write.
        use_pic (bool): Whether to ask for position-independent code, as a shared library needs.
        add_legacy_cxx_options (bool): Has no effect.
        variables_extension (dict, default = unbound): Variables of your own, for a toolchain whose features refer to
            them.

    Returns:
        (Variables): A value to pass on. You cannot look inside it.
    """

def _create_library_to_link(
        *,
        actions,
        feature_configuration = None,
        cc_toolchain = None,
        static_library = None,
        pic_static_library = None,
        dynamic_library = None,
        interface_library = None,
        pic_objects = None,
        objects = None,
        alwayslink = False,
        dynamic_library_symlink_path = "",
        interface_library_symlink_path = ""):
    """Describes a library that is already built, in each of the forms that you have.

    Give at least one file. The link that finally uses it picks the form that suits it. Bazel checks each file's ending.

    ```starlark
    library = cc_common.create_library_to_link(
        actions = ctx.actions,
        static_library = ctx.file.archive,
    )
    linker_input = cc_common.create_linker_input(
        owner = ctx.label,
        libraries = depset([library]),
    )
    linking_context = cc_common.create_linking_context(
        linker_inputs = depset([linker_input]),
    )
    return [CcInfo(linking_context = linking_context)]
    ```

    Args:
        actions (ctx.actions): Pass `ctx.actions`.
        feature_configuration (FeatureConfiguration | None): Needed only with a dynamic or interface library.
        cc_toolchain (CcToolchainInfo | None): Needed only with a dynamic or interface library.
        static_library (File | None): An archive, such as a `.a` or `.lib` file.
        pic_static_library (File | None): An archive of position-independent code, which can go into a shared library.
        dynamic_library (File | None): The `.so`, `.dylib` or `.dll` that is loaded at run time.
        interface_library (File | None): A stub to link against in its place, such as a Windows import library.
        pic_objects (sequence[File], default = unbound): The objects inside `pic_static_library`.

            Experimental: Bazel 7 needs `--experimental_starlark_cc_import`, and rules_cc refuses it from outside a short
            list of rule sets.
        objects (sequence[File], default = unbound): The objects inside `static_library`.

            Experimental: Bazel 7 needs `--experimental_starlark_cc_import`, and rules_cc refuses it from outside a short
            list of rule sets.
        alwayslink (bool): Links the whole archive, even objects that nothing refers to. Code that registers itself from
            a static initialiser vanishes without this.
        dynamic_library_symlink_path (string): Bazel links to the dynamic library from its `_solib` folder under a
            mangled name. This sets the path there instead.
        interface_library_symlink_path (string): The same for the interface library.

    Returns:
        (LibraryToLink): An item for [`cc_common.create_linker_input`].
    """

def _create_link_variables(
        *,
        cc_toolchain,
        feature_configuration,
        library_search_directories = None,
        runtime_library_search_directories = None,
        user_link_flags = [],
        output_file = None,
        param_file = None,
        is_using_linker = True,
        is_linking_dynamic_library = False,
        must_keep_debug = True,
        use_test_only_flags = False,
        is_static_linking_mode = True):
    """Collects the values that the toolchain's flag templates refer to, for a link or archive action of your own.

    The resulting command line has no objects or libraries in it. Add them yourself.

    ```starlark
    variables = cc_common.create_link_variables(
        cc_toolchain = toolchain,
        feature_configuration = features,
        user_link_flags = ctx.fragments.cpp.linkopts,
    )
    ```

    Args:
        cc_toolchain (CcToolchainInfo): The toolchain that the features were configured for.
        feature_configuration (FeatureConfiguration): From [`cc_common.configure_features`].
        library_search_directories (depset[string] | None): Directories for `-L`. Bazel 7 refuses a list here, even the
            `[]` that Bazel's own reference gives as the default.
        runtime_library_search_directories (depset[string] | None): Directories for the run-time search path, usually
            relative to the output.
        user_link_flags (sequence[string]): More flags. The user's `--linkopt` is not added for you.
        output_file (string | None): The `path` of the file to write. Leave it out to get general flags, fit for
            `LDFLAGS`.
        param_file (string | None): The `path` of a file with more arguments, which you write.
        is_using_linker (bool): `False` if the action makes a static library with the archiver. It must agree with the
            action's name, which Bazel does not check.
        is_linking_dynamic_library (bool): Whether the output is a shared library. This too must agree with the action's
            name.
        must_keep_debug (bool): `False` lets the toolchain strip debug information when `--strip` asks for that.
        use_test_only_flags (bool): Whether to add the flags that the toolchain keeps for tests.
        is_static_linking_mode (bool): Has no effect.

    Returns:
        (Variables): A value to pass on. You cannot look inside it.
    """

def _create_linker_input(*, owner, libraries = None, user_link_flags = None, additional_inputs = None):
    """Groups what one target adds to a link: libraries, flags, and the files that the flags name.

    It may be flags alone, as for a library that the system provides:

    ```starlark
    threads = cc_common.create_linker_input(
        owner = ctx.label,
        user_link_flags = ["-pthread"],
    )
    ```

    Args:
        owner (Label): Normally `ctx.label`. `cc_shared_library` goes by it to decide which shared library the code
            belongs in.
        libraries (depset[LibraryToLink] | None): From [`cc_common.create_library_to_link`]. If there are none, leave
            the argument out: rules_cc fails on an explicit `None`, here and in `additional_inputs`.
        user_link_flags (depset[string] | sequence[string] | None): Flags for every link that depends on this target.
            Prefer a list: a depset drops repeats, and so breaks `-framework A -framework B`.
        additional_inputs (depset[File] | None): Other files that the linker reads, such as a linker script.

    Returns:
        (LinkerInput): An item for [`cc_common.create_linking_context`].
    """

def _create_linking_context(
        *,
        linker_inputs,
        libraries_to_link = None,
        user_link_flags = None,
        additional_inputs = None):
    """Makes the linking half of a [`CcInfo`] from linker inputs.

    A linker wants each library before those that it uses. Put your own input first and your dependencies' below it, in
    topological order:

    ```starlark
    linking_context = cc_common.create_linking_context(linker_inputs = depset(
        [linker_input],
        transitive = [dep[CcInfo].linking_context.linker_inputs for dep in ctx.attr.deps],
        order = "topological",
    ))
    ```

    Args:
        linker_inputs (depset[LinkerInput]): All that a dependent must link.
        libraries_to_link (sequence | None): The libraries, from before there were linker inputs. Bazel 7 and 8 refuse
            it by default.

            Removed in 9.0: Use the `libraries` of [`cc_common.create_linker_input`].
        user_link_flags (sequence | None): The flags that went with them.

            Removed in 9.0: Pass them to [`cc_common.create_linker_input`].
        additional_inputs (sequence | None): The files that those flags named.

            Removed in 9.0: Pass them to [`cc_common.create_linker_input`].

    Returns:
        (LinkingContext): One half of a [`CcInfo`].
    """

def _create_linking_context_from_compilation_outputs(
        *,
        actions,
        name,
        feature_configuration,
        cc_toolchain,
        language = "c++",
        disallow_static_libraries = False,
        disallow_dynamic_library = False,
        compilation_outputs,
        linking_contexts = [],
        user_link_flags = [],
        alwayslink = False,
        additional_inputs = [],
        variables_extension = None):
    """Turns object files into a library that dependents can link, as `cc_library` does.

    The library holds this target's objects only, so a missing symbol shows up later, when a program is linked. For a
    finished program or shared library, use [`cc_common.link`]. The example at the top of the page shows a call.

    Args:
        actions (ctx.actions): Pass `ctx.actions`.
        name (string): Names the files: `"zip"` gives `libzip.a` and `libzip.so` on Linux.
        feature_configuration (FeatureConfiguration): From [`cc_common.configure_features`].
        cc_toolchain (CcToolchainInfo): The toolchain that the features were configured for.
        language (string): Leave it as it is, for C too.
        disallow_static_libraries (bool): Skips the archive.
        disallow_dynamic_library (bool): Skips the shared library, which tests would otherwise tend to link against.
        compilation_outputs (CcCompilationOutputs): From [`cc_common.compile`]. With no objects in it, you still get an
            empty library.
        linking_contexts (sequence[LinkingContext]): The [`CcInfo.linking_context`] of each dependency. They are passed on
            in the result, not linked in.
        user_link_flags (sequence[string]): Flags for every link that depends on this library, such as `-lm`.
        alwayslink (bool): Makes dependents link all the objects, even those that nothing refers to.
        additional_inputs (sequence[File]): Other files that the linker reads, such as one named in a flag.
        variables_extension (dict, default = unbound): Variables of your own, for a toolchain whose features refer to
            them.

    Returns:
        (tuple[LinkingContext, CcLinkingOutputs]): What dependents link against, and the new files, in
        `library_to_link`.
    """

def _create_lto_compilation_context(*, objects = {}):
    """Records which object files are really LLVM bitcode, for ThinLTO.

    [`cc_common.compile`] does this by itself. Bazel 7 does not have the function and rules_cc refuses calls from outside a
    short list of rule sets, so do not build on it.

    Args:
        objects (dict): For each bitcode file, a pair of its smaller version for indexing and the flags that it was
            compiled with.

    Returns:
        (LtoCompilationContext): A value to pass on. You cannot look inside it.
    """

def _get_environment_variables(*, feature_configuration, action_name, variables):
    """Gives the environment that the toolchain wants for an action.

    With GCC on Linux it is often empty, so forgetting it goes unnoticed until someone builds with MSVC or Xcode. Always
    pass it as the `env` of [`ctx.actions.run`].

    Args:
        feature_configuration (FeatureConfiguration): From [`cc_common.configure_features`].
        action_name (string): Such as `"c-compile"`, `"c++-compile"` or `"c++-link-executable"`. `ACTION_NAMES` in
            `@rules_cc//cc:action_names.bzl` has them all.
        variables (Variables): From [`cc_common.create_compile_variables`] or [`cc_common.create_link_variables`],
            whichever suits the action.

    Returns:
        (dict[string, string]): The variables and their values.
    """

def _get_execution_requirements(*, feature_configuration, action_name):
    """Gives the conditions that the toolchain's tool puts on where it runs, such as `requires-darwin`.

    [`ctx.actions.run`] wants a dictionary, so convert them:

    ```starlark
    names = cc_common.get_execution_requirements(
        feature_configuration = features,
        action_name = "c-compile",
    )
    execution_requirements = {name: "" for name in names}
    ```

    Args:
        feature_configuration (FeatureConfiguration): From [`cc_common.configure_features`].
        action_name (string): Such as `"c-compile"`, `"c++-compile"` or `"c++-link-executable"`. `ACTION_NAMES` in
            `@rules_cc//cc:action_names.bzl` has them all.

    Returns:
        (sequence[string]): The requirements' names.
    """

def _get_memory_inefficient_command_line(*, feature_configuration, action_name, variables):
    """Gives the toolchain's flags for an action, as plain strings.

    The name is a warning: it flattens every depset in the variables during analysis. That is fine once for a target,
    and costly once for each source file of a large graph. Where [`cc_common.compile`] can do the job, use that.

    ```starlark
    variables = cc_common.create_compile_variables(
        cc_toolchain = toolchain,
        feature_configuration = features,
        source_file = src.path,
        output_file = obj.path,
        user_compile_flags = ctx.fragments.cpp.copts + ctx.fragments.cpp.conlyopts,
    )
    action = {"feature_configuration": features, "action_name": "c-compile"}
    ctx.actions.run(
        outputs = [obj],
        inputs = depset([src], transitive = [toolchain.all_files]),
        executable = cc_common.get_tool_for_action(**action),
        arguments = cc_common.get_memory_inefficient_command_line(
            variables = variables,
            **action,
        ),
        env = cc_common.get_environment_variables(variables = variables, **action),
    )
    ```

    Args:
        feature_configuration (FeatureConfiguration): From [`cc_common.configure_features`].
        action_name (string): Such as `"c-compile"`, `"c++-compile"` or `"c++-link-executable"`. `ACTION_NAMES` in
            `@rules_cc//cc:action_names.bzl` has them all.
        variables (Variables): From [`cc_common.create_compile_variables`] or [`cc_common.create_link_variables`],
            whichever suits the action.

    Returns:
        (sequence[string]): The arguments, without the program.
    """

def _get_tool_for_action(*, feature_configuration, action_name):
    """Gives the path of the program that the toolchain uses for an action.

    A path brings no files with it. Add the toolchain's `all_files` to your action's inputs, or it will work with the
    system's compiler and fail with a downloaded one.

    Args:
        feature_configuration (FeatureConfiguration): From [`cc_common.configure_features`].
        action_name (string): Such as `"c-compile"`. One that the toolchain lacks is an error: see
            [`cc_common.action_is_enabled`].

    Returns:
        (string): An absolute path, or one from the execution root.
    """

def _is_enabled(*, feature_configuration, feature_name):
    """Tells whether a feature ended up switched on.

    This is not the same as looking in [`ctx.features`], which holds only what was asked for. The toolchain switches
    some features on by itself, and lacks others.

    ```starlark
    use_pic = cc_common.is_enabled(
        feature_configuration = features,
        feature_name = "supports_pic",
    )
    ```

    Args:
        feature_configuration (FeatureConfiguration): From [`cc_common.configure_features`].
        feature_name (string): The feature. An unknown name gives `False`.

    Returns:
        (bool): Whether it is on.
    """

def _link(
        *,
        actions,
        name,
        feature_configuration,
        cc_toolchain,
        language = "c++",
        output_type = "executable",
        link_deps_statically = True,
        compilation_outputs = None,
        linking_contexts = [],
        user_link_flags = [],
        stamp = 0,
        additional_inputs = [],
        additional_outputs = [],
        variables_extension = {}):
    """Links objects and all their dependencies into a program or a shared library, as `cc_binary` does.

    ```starlark
    linked = cc_common.link(
        actions = ctx.actions,
        name = ctx.label.name,
        cc_toolchain = toolchain,
        feature_configuration = features,
        compilation_outputs = objects,
        linking_contexts = [d[CcInfo].linking_context for d in ctx.attr.deps],
    )
    return [DefaultInfo(executable = linked.executable)]
    ```

    It sets up no runfiles. If the program uses shared libraries, add them with [`ctx.runfiles`].

    Args:
        actions (ctx.actions): Pass `ctx.actions`.
        name (string): Names the output. The platform's prefix and ending are added, so a shared library `"zip"` becomes
            `libzip.so` on Linux.
        feature_configuration (FeatureConfiguration): From [`cc_common.configure_features`].
        cc_toolchain (CcToolchainInfo): The toolchain that the features were configured for.
        language (string): Leave it as it is, for C too: `"c"` is an error.
        output_type (string): `"executable"` or `"dynamic_library"`.
        link_deps_statically (bool): Which form to prefer for a dependency that has both an archive and a shared
            library. It does not make a fully static program.
        compilation_outputs (CcCompilationOutputs | None): This target's own objects, if it has any.
        linking_contexts (sequence[LinkingContext]): The [`CcInfo.linking_context`] of each dependency.
        user_link_flags (sequence[string]): More flags for this link, one argument to a string.
        stamp (int): Whether a program gets build information: `1` always, `0` never, and `-1` as `--stamp` says.
            Stamped outputs are rarely found in a shared cache.
        additional_inputs (sequence[File] | depset[File]): Other files that the linker reads, such as a version script.
        additional_outputs (sequence[File]): Other files that your flags make it write, such as a map file. Declare them
            first.
        variables_extension (dict): Variables of your own, for a toolchain whose features refer to them.

    Returns:
        (CcLinkingOutputs): A program is in `executable` and a shared library in `library_to_link`. The other one is
        `None`.
    """

def _merge_cc_infos(*, direct_cc_infos = [], cc_infos = []):
    """Combines several [`CcInfo`] values into one.

    A rule can return only one, so this is how it passes its dependencies on with its own:

    ```starlark
    own = CcInfo(compilation_context = cc_common.create_compilation_context(
        headers = depset([header]),
    ))
    return [cc_common.merge_cc_infos(
        direct_cc_infos = [own],
        cc_infos = [dep[CcInfo] for dep in ctx.attr.deps],
    )]
    ```

    Args:
        direct_cc_infos (sequence[CcInfo]): Values whose direct headers stay direct in the result: your own, and those
            of libraries that you re-export. Their libraries come first in a link.
        cc_infos (sequence[CcInfo]): The other dependencies. Their headers are there, but not as `direct_headers`.

    Returns:
        (CcInfo): The provider for the rule to return.
    """

def _merge_compilation_contexts(*, compilation_contexts = []):
    """Combines the headers, directories and defines of several compilation contexts.

    Use it to offer a generated header together with those that it includes. `local_defines` are dropped. There is no
    need to merge before [`cc_common.compile`], which takes a list.

    Args:
        compilation_contexts (sequence[CompilationContext]): The contexts. Their directories are searched in this order.

    Returns:
        (CompilationContext): One context, which counts the direct headers of each as its own.
    """

def _merge_compilation_outputs(*, compilation_outputs):
    """Combines the objects of several compilations, so that they can go into one library.

    It lets a rule call [`cc_common.compile`] twice with different flags, say for generated and for ordinary sources.

    Args:
        compilation_outputs (sequence[CcCompilationOutputs]): The results to combine.

    Returns:
        (CcCompilationOutputs): All their objects.
    """

def _merge_linking_contexts(*, linking_contexts):
    """Combines the libraries and flags of several linking contexts.

    There is no need to merge before [`cc_common.link`], which takes a list.

    Args:
        linking_contexts (sequence[LinkingContext]): The contexts.

    Returns:
        (LinkingContext): One context, with every library still before those that it depends on.
    """

cc_common = struct(
    TYPEDEF = _cc_common,
    action_is_enabled = _action_is_enabled,
    compile = _compile,
    configure_features = _configure_features,
    create_cc_toolchain_config_info = _create_cc_toolchain_config_info,
    create_compilation_context = _create_compilation_context,
    create_compilation_outputs = _create_compilation_outputs,
    create_compile_variables = _create_compile_variables,
    create_library_to_link = _create_library_to_link,
    create_link_variables = _create_link_variables,
    create_linker_input = _create_linker_input,
    create_linking_context = _create_linking_context,
    create_linking_context_from_compilation_outputs = _create_linking_context_from_compilation_outputs,
    create_lto_compilation_context = _create_lto_compilation_context,
    get_environment_variables = _get_environment_variables,
    get_execution_requirements = _get_execution_requirements,
    get_memory_inefficient_command_line = _get_memory_inefficient_command_line,
    get_tool_for_action = _get_tool_for_action,
    is_enabled = _is_enabled,
    link = _link,
    merge_cc_infos = _merge_cc_infos,
    merge_compilation_contexts = _merge_compilation_contexts,
    merge_compilation_outputs = _merge_compilation_outputs,
    merge_linking_contexts = _merge_linking_contexts,
)
