"""Compiles Java and prepares jars from your own rule, so that `java_library` and `java_binary` can depend on it.

Bazel 7 and 8 have it built in. Bazel 9 needs `load("@rules_java//java/common:java_common.bzl", "java_common")`, which works in
all three.

<!-- bzldoc: builtin -->
"""

def _java_common():
    """The parts that the Java rules are made of.

    Java targets talk to each other through [`JavaInfo`]. To make one from sources, call [`java_common.compile`]. To make
    one from a jar that you already have, call the `JavaInfo` constructor, with a compile jar from
    [`java_common.run_ijar`] or [`java_common.stamp_jar`].

    ```starlark
    load("@rules_java//java/common:java_common.bzl", "java_common")
    load("@rules_java//java/common:java_info.bzl", "JavaInfo")

    _TOOLCHAIN = "@bazel_tools//tools/jdk:toolchain_type"

    def _small_library_impl(ctx):
        jar = ctx.actions.declare_file("lib" + ctx.label.name + ".jar")
        info = java_common.compile(
            ctx,
            source_files = ctx.files.srcs,
            output = jar,
            deps = [dep[JavaInfo] for dep in ctx.attr.deps],
            java_toolchain = ctx.toolchains[_TOOLCHAIN].java,
        )
        return [DefaultInfo(files = depset([jar])), info]

    small_library = rule(
        implementation = _small_library_impl,
        attrs = {
            "srcs": attr.label_list(allow_files = [".java"]),
            "deps": attr.label_list(providers = [JavaInfo]),
        },
        toolchains = [_TOOLCHAIN],
        fragments = ["java"],
        provides = [JavaInfo],
    )
    ```

    Since Bazel 8 the code lives in rules_java, so its release decides the parameters. This page describes rules_java
    9.8, and version numbers on it are that module's.

    A rule that calls any function here that registers an action must list the Java toolchain type, as above.

    Fields:
        BootClassPathInfo (Provider): Describes the platform classes to compile against, in place of the JDK's own. Call
            it to make a value for the `bootclasspath` of [`java_common.compile`].
        JavaPluginInfo (Provider): The provider of a `java_plugin`, which the `plugins` of [`java_common.compile`] take.
        JavaRuntimeClasspathInfo (Provider): The key under which a `java_binary` gives its `runtime_classpath`.
        JavaRuntimeInfo (Provider): The key under which a `java_runtime` target describes a JDK or JRE:
            `target[java_common.JavaRuntimeInfo]`. An action that runs Java needs its `java_executable_exec_path`, and
            its `files` as inputs.
        JavaToolchainInfo (Provider): The key under which a `java_toolchain` target describes the compiler and its
            helpers. Toolchain resolution gives you the same value as the `java` field of the resolved toolchain.
        provider (Provider): Another name for [`JavaInfo`], from before it had its own.
    """

def _compile(
        ctx,
        *,
        source_jars = [],
        source_files = [],
        output,
        output_source_jar = None,
        javac_opts = [],
        deps = [],
        runtime_deps = [],
        exports = [],
        plugins = [],
        exported_plugins = [],
        native_libraries = [],
        annotation_processor_additional_inputs = [],
        annotation_processor_additional_outputs = [],
        strict_deps = "ERROR",
        java_toolchain,
        bootclasspath = None,
        host_javabase = None,
        sourcepath = [],
        resources = [],
        resource_jars = [],
        classpath_resources = [],
        neverlink = False,
        enable_annotation_processing = True,
        enable_compile_jar_action = True,
        add_exports = [],
        add_opens = []):
    """Registers the actions that compile Java sources into a jar.

    It also makes a source jar, and a jar of signatures for dependents to compile against, so that a change inside a
    method does not rebuild them. The arguments that name dependencies take providers, not targets.

    | Put a library in | These sources see it | Dependents may use it | It is there at run time |
    | --- | --- | --- | --- |
    | `deps` | yes | no | yes |
    | `runtime_deps` | no | no | yes |
    | `exports` | no | yes | yes |

    Args:
        ctx (ctx): The rule's context. The rule must have `fragments = ["java"]`.
        source_jars (sequence[File]): Archives of `.java` files. This is how to compile the output of a generator whose
            file names you cannot predict.
        source_files (sequence[File]): The `.java` files.
        output (File): The jar to write, which you declare. The other outputs are named after it.
        output_source_jar (File | None): Where to write the sources. For `x.jar`, `None` means `x-src.jar`.
        javac_opts (sequence[string]): Flags to add after the toolchain's.
        deps (sequence[JavaInfo]): The libraries that the sources use.
        runtime_deps (sequence[JavaInfo]): Libraries that are only loaded at run time, such as a database driver.
        exports (sequence[JavaInfo]): Libraries that dependents may use as if they had listed them. If the sources use
            one too, list it in `deps` as well.
        plugins (sequence[JavaPluginInfo] | sequence[JavaInfo]): Annotation processors for these sources. They run
            during the build, so take them from an attribute with `cfg = "exec"`.
        exported_plugins (sequence[JavaPluginInfo] | sequence[JavaInfo]): Annotation processors for the targets that
            depend directly on this one. They do not run here.
        native_libraries (sequence[CcInfo]): Native code that the classes load through JNI.
        annotation_processor_additional_inputs (sequence[File]): Other files that a processor reads. Without this they
            are missing from the sandbox.
        annotation_processor_additional_outputs (sequence[File]): Other files that a processor writes. Declare them
            first.
        strict_deps (string): What happens when a source uses a class that it reaches only through a dependency's
            dependency: `"ERROR"`, `"WARN"` or `"OFF"`. Generated code sometimes needs `"OFF"`.
        java_toolchain (JavaToolchainInfo): The compiler, as found in the example at the top of the page.
        bootclasspath (BootClassPathInfo | None): Platform classes to use in place of the toolchain's, such as
            Android's.
        host_javabase (any): Named the Java that ran the tools.

            Removed: Leave it out. The toolchain knows.
        sourcepath (sequence[File]): Source archives in which the compiler may look up types. Rarely needed.
        resources (sequence[File]): Files to put in the jar. A path is kept from below a conventional root, such as
            `src/main/resources`, or else whole.
        resource_jars (sequence[File]): Jars whose contents were to be copied into the output.

            Removed: Bazel's own reference lists it, but Bazel 7.7.1 and rules_java refuse it. Give each such jar a
            [`JavaInfo`], and put that in `runtime_deps`.
        classpath_resources (sequence[File]): Files to put at the top of the jar.

            Removed: Refused, like `resource_jars`. Use `resources`.
        neverlink (bool): Keeps the jar off the run-time class path, for an API that the environment provides.
        enable_annotation_processing (bool): `False` runs no annotation processor, not even those that `deps` export.
            Use it when another compiler has run them already.
        enable_compile_jar_action (bool): Whether to make the jar of signatures.

            Removed: Refused, like `resource_jars`. That jar is built only when a dependent needs it.
        add_exports (sequence[string]): Packages inside the JDK that the code needs to see, each as `module/package`.

            Removed in 9.6: Pass `--add-exports` in `javac_opts`.
        add_opens (sequence[string]): Packages that the code needs to reach by reflection at run time, in the same form.

            Removed in 9.6: Set `add_opens` on the `java_binary`, or on a [`JavaInfo`] that you construct.

    Returns:
        (JavaInfo): The provider for the rule to return.
    """

def _compile_header(
        ctx,
        *,
        output,
        java_toolchain,
        source_jars = [],
        source_files = [],
        javac_opts = [],
        deps = [],
        plugins = [],
        strict_deps = "ERROR",
        bootclasspath = None,
        enable_annotation_processing = True):
    """Registers an action that turns Java sources into a jar of signatures, without compiling the methods.

    It suits a rule that mixes languages, whose other compiler needs only the Java half's interface.

    Added in 9.7: It needs Bazel 8 or later.

    Args:
        ctx (ctx): The rule's context.
        output (File): The jar of signatures, which you declare.
        java_toolchain (JavaToolchainInfo): As in [`java_common.compile`].
        source_jars (sequence[File]): As in [`java_common.compile`].
        source_files (sequence[File]): As in [`java_common.compile`].
        javac_opts (sequence[string]): As in [`java_common.compile`].
        deps (sequence[JavaInfo]): As in [`java_common.compile`].
        plugins (sequence[JavaPluginInfo]): As in [`java_common.compile`].
        strict_deps (string): As in [`java_common.compile`].
        bootclasspath (BootClassPathInfo | None): As in [`java_common.compile`].
        enable_annotation_processing (bool): As in [`java_common.compile`].

    Returns:
        (JavaInfo): A provider to compile against.
    """

def _make_non_strict(java_info):
    """Lets dependents use all that lies below a library, as if it exported everything.

    It turns the strict dependency check off for one dependency, where `strict_deps = "OFF"` would do so for all. That
    suits generated code, whose imports the user cannot know.

    ```starlark
    runtime = java_common.make_non_strict(ctx.attr._runtime[JavaInfo])
    ```

    Args:
        java_info (JavaInfo): The library.

    Returns:
        (JavaInfo): A copy whose `compile_jars` are all of its `transitive_compile_time_jars`.
    """

def _merge(providers):
    """Combines several [`JavaInfo`] values into one.

    A rule can return only one provider of a kind, so a rule that compiles twice needs this. It registers no action, and
    the jars stay separate.

    ```starlark
    return [java_common.merge([generated_info, main_info])]
    ```

    Dependents may use all that you merge, as with `exports`. Merging your `deps` in therefore defeats the strict
    dependency check.

    Args:
        providers (sequence[JavaInfo]): The values, in class path order.

    Returns:
        (JavaInfo): One provider with the jars of all.
    """

def _pack_sources(
        actions,
        *,
        output_jar = None,
        output_source_jar,
        sources = [],
        source_jars = [],
        java_toolchain,
        host_javabase = None):
    """Registers an action that packs sources into one jar, for IDEs and for publishing.

    [`java_common.compile`] does this by itself. Call it when another compiler made the classes, and pass the result as
    the `source_jar` of [`JavaInfo`].

    ```starlark
    source_jar = java_common.pack_sources(
        ctx.actions,
        output_source_jar = ctx.actions.declare_file(ctx.label.name + "-src.jar"),
        sources = ctx.files.srcs,
        java_toolchain = toolchain,
    )
    ```

    Args:
        actions (ctx.actions): Pass `ctx.actions`.
        output_jar (File | None): A class jar to name the result after.

            Removed: Use `output_source_jar`.
        output_source_jar (File): The jar to write, which you declare.
        sources (sequence[File]): Single source files, in any language.
        source_jars (sequence[File]): Archives whose contents are added.
        java_toolchain (JavaToolchainInfo): The toolchain whose tools do the work.
        host_javabase (any): Named the Java that ran the tools.

            Removed: Leave it out. The toolchain knows.

    Returns:
        (File): The source jar.
    """

def _run_ijar(actions, *, jar, target_label = None, java_toolchain):
    """Registers an action that reduces a jar to its signatures.

    Dependents that compile against the result are rebuilt only when the interface changes. Do not use it where a
    compiler needs the bodies of methods, as for Scala macros and Kotlin's inline functions. Use
    [`java_common.stamp_jar`] there.

    ```starlark
    compile_jar = java_common.run_ijar(
        ctx.actions,
        jar = ctx.file.jar,
        target_label = ctx.label,
        java_toolchain = toolchain,
    )
    return [JavaInfo(output_jar = ctx.file.jar, compile_jar = compile_jar)]
    ```

    Args:
        actions (ctx.actions): Pass `ctx.actions`.
        jar (File): The full jar. The result is declared beside it, so a jar from another package is an error. Give
            such a jar a name in your own with [`ctx.actions.symlink`].
        target_label (Label | None): Recorded in the jar, so that an error about a missing dependency can name the
            target to add. Pass `ctx.label`.
        java_toolchain (JavaToolchainInfo): The toolchain whose tools do the work.

    Returns:
        (File): The reduced jar, which the function declares for you. It cannot be run.
    """

def _stamp_jar(actions, *, jar, target_label, java_toolchain):
    """Registers an action that copies a jar and notes its target's label in the manifest.

    The label lets an error about a missing dependency name the target to add. It has nothing to do with `--stamp`.
    Unlike [`java_common.run_ijar`], it keeps the classes whole.

    Args:
        actions (ctx.actions): Pass `ctx.actions`.
        jar (File): The jar to copy. It must be in the current package, as for [`java_common.run_ijar`].
        target_label (Label): The label that users should depend on, normally `ctx.label`.
        java_toolchain (JavaToolchainInfo): The toolchain whose tools do the work.

    Returns:
        (File): The copy, to use as the `compile_jar` of [`JavaInfo`].
    """

def _create_provider(
        actions = None,
        *,
        compile_time_jars = [],
        runtime_jars = [],
        use_ijar = True,
        java_toolchain = None,
        transitive_compile_time_jars = [],
        transitive_runtime_jars = [],
        source_jars = []):
    """Made a Java provider from lists of jars.

    Removed: Call `JavaInfo(output_jar = …, compile_jar = …)` once for each jar, and combine the results with
    [`java_common.merge`].

    Args:
        actions (ctx.actions | None): No longer needed, since the constructor registers no action.
        compile_time_jars (sequence[File] | depset[File]): Each becomes a `compile_jar`.
        runtime_jars (sequence[File] | depset[File]): Each becomes an `output_jar`.
        use_ijar (bool): Call [`java_common.run_ijar`] yourself.
        java_toolchain (Target | None): Pass its provider to [`java_common.run_ijar`].
        transitive_compile_time_jars (sequence[File] | depset[File]): Pass the dependencies' providers as `deps`.
        transitive_runtime_jars (sequence[File] | depset[File]): Pass the dependencies' providers as `runtime_deps`.
        source_jars (sequence[File] | depset[File]): Each becomes a `source_jar`.

    Returns:
        (JavaInfo): The provider.
    """

java_common = struct(
    TYPEDEF = _java_common,
    compile = _compile,
    compile_header = _compile_header,
    make_non_strict = _make_non_strict,
    merge = _merge,
    pack_sources = _pack_sources,
    run_ijar = _run_ijar,
    stamp_jar = _stamp_jar,
    create_provider = _create_provider,
)
