"""What Java targets tell their dependents: the jars to compile against, and the jars to run with.

Bazel 7 and 8 have it built in. Bazel 9 needs `load("@rules_java//java/common:java_info.bzl", "JavaInfo")`, which works in
all three.

<!-- bzldoc: builtin -->
"""

def _init(
        output_jar,
        compile_jar,
        header_compilation_jar = None,
        source_jar = None,
        compile_jdeps = None,
        generated_class_jar = None,
        generated_source_jar = None,
        native_headers_jar = None,
        manifest_proto = None,
        neverlink = False,
        deps = [],
        runtime_deps = [],
        exports = [],
        exported_plugins = [],
        jdeps = None,
        native_libraries = [],
        add_exports = [],
        add_opens = []):
    """Describes a jar that you already have. It registers no action.

    Pass the arguments by name, as their order differs between releases.

    Args:
        output_jar (File): The jar with the classes.
        compile_jar (File | None): The jar for dependents to compile against: one from [`java_common.run_ijar`], or
            `output_jar` again. It must be given. With `None`, dependents cannot see the classes.
        header_compilation_jar (File | None): A still smaller jar, for the action that works out a dependent's
            signatures. Bazel 7 lacks it, and so does rules_java before 8.13.
        source_jar (File | None): The sources, for IDEs. See [`java_common.pack_sources`].
        compile_jdeps (File | None): A record of the jars that the signatures refer to, in Bazel's `deps.proto` format.
        generated_class_jar (File | None): The classes whose sources an annotation processor wrote.
        generated_source_jar (File | None): Those sources.
        native_headers_jar (File | None): The C headers for the classes' `native` methods.
        manifest_proto (File | None): The compiler's record of each source file, in Bazel's `manifest.proto` format.
        neverlink (bool): Keeps the jar and its dependencies off the run-time class path.
        deps (sequence[JavaInfo]): The libraries that the classes were compiled against.
        runtime_deps (sequence[JavaInfo]): Libraries that they only load at run time.
        exports (sequence[JavaInfo]): Libraries that dependents may use as if they had listed them.
        exported_plugins (sequence[JavaPluginInfo]): Annotation processors for the targets that depend directly on this
            one.
        jdeps (File | None): A record of the jars that the compiler really read, in the same format as `compile_jdeps`.
        native_libraries (sequence[CcInfo]): Native code that the classes load through JNI.
        add_exports (sequence[string]): Packages inside the JDK that the code needs to see, each as `module/package`.
        add_opens (sequence[string]): Packages that it reaches by reflection, in the same form.
    """

JavaInfo, _new_java_info = provider(
    doc = """
    The provider that lets a target stand in the `deps` of a Java rule.

    [`java_common.compile`] makes one from sources. For a jar from anywhere else, call the constructor:

    ```starlark
    load("@rules_java//java/common:java_info.bzl", "JavaInfo")

    def _prebuilt_jar_impl(ctx):
        return [JavaInfo(
            output_jar = ctx.file.jar,
            compile_jar = ctx.file.jar,
            deps = [dep[JavaInfo] for dep in ctx.attr.deps],
        )]

    prebuilt_jar = rule(
        implementation = _prebuilt_jar_impl,
        attrs = {
            "jar": attr.label(allow_single_file = [".jar"], mandatory = True),
            "deps": attr.label_list(providers = [JavaInfo]),
        },
        provides = [JavaInfo],
    )
    ```

    When you read one, pick the field by what the jars are for. Those for compiling often hold only signatures, and fail
    when they are run.

    | To | Read |
    | --- | --- |
    | Run the code | `transitive_runtime_jars` |
    | Compile against it | `transitive_compile_time_jars` |
    | Check that a source uses only its direct dependencies | `compile_jars` |
    | Publish or inspect this target alone | `runtime_output_jars` and `source_jars` |
    """,
    fields = {
        "transitive_runtime_jars": """
        {type}`depset[File]` The class path for running: the full jars of the target and of all below it, except for
        `neverlink` ones.
        """,
        "transitive_compile_time_jars": """
        {type}`depset[File]` The class path for compiling: the compile jars of the target, its `deps` and its `exports`,
        at any depth. `runtime_deps` are not in it.
        """,
        "compile_jars": "{type}`depset[File]` The compile jars of the target and its `exports` alone.",
        "full_compile_jars": """
        {type}`depset[File]` The full jars behind `compile_jars`, for a compiler that needs the bodies of methods.
        """,
        "header_compilation_direct_deps": """
        {type}`depset[File]` Like `compile_jars`, with each `header_compilation_jar` where there is one. Bazel 7 lacks it.
        """,
        "runtime_output_jars": "{type}`list[File]` The full jars of this target alone.",
        "source_jars": "{type}`list[File]` The source jars of this target alone.",
        "transitive_source_jars": "{type}`depset[File]` The source jars of the target and of all below it.",
        "java_outputs": """
        {type}`list[struct]` One entry for each jar of this target, with the files that belong together: `class_jar`,
        `compile_jar`, `source_jars`, `jdeps` and the like.
        """,
        "transitive_native_libraries": "{type}`depset[LibraryToLink]` The native code of the target and of all below it.",
        "plugins": """
        {type}`struct` The annotation processors that direct dependents must run, as `processor_classes`,
        `processor_jars` and `processor_data`.
        """,
        "api_generating_plugins": """
        {type}`struct` Those of `plugins` that add to a library's interface, and so must also run when only signatures
        are compiled.
        """,
        "module_flags_info": "{type}`struct` The `add_exports` and `add_opens` of the target and of all below it.",
        "compilation_info": """
        {type}`struct | None` How the target was compiled, with its `javac_options` and `compilation_classpath`. It is
        `None` in a value from the constructor.
        """,
        "annotation_processing": """
        {type}`struct | None` What the target's own annotation processors were, and what they wrote.

        Deprecated: Read `plugins`, and the generated jars in `java_outputs`.
        """,
        "outputs": """
        {type}`struct` An older form of `java_outputs`.

        Deprecated: Read `java_outputs`.
        """,
    },
    init = _init,
)
