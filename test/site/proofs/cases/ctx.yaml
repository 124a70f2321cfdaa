- bzl: "{{ctx}}"
  build: |
    load(":defs.bzl", "concat")
    concat(name = "it", srcs = ["a.txt", "b.txt"])
  writes: { it.txt: "a\nb\n" }

- says: A `ctx` stops working when the function returns
  bzl: |
    KeptInfo = provider()
    keeper = rule(lambda ctx: [KeptInfo(ctx = ctx)])
  rule: 'attrs = {"dep": attr.label()}'
  impl: ctx.attr.dep[KeptInfo].ctx.label
  build: |
    load(":defs.bzl", "keeper")
    keeper(name = "keeper")
  with: dep = ":keeper"
  fails: outside of its own rule implementation function

- says: Identifies each aspect that has been applied to the current target. Reading it in a rule is an error
  impl: ctx.aspect_ids
  fails: only available in aspect

- says: Reading it in any other rule is an error
  impl: ctx.build_setting_value
  fails: non-build setting

- says: "The rule must list each one that it reads"
  impl: ctx.fragments.cpp
  fails: has to declare 'cpp' as a required fragment

- says:
    - '`features = ["-pic"]` puts `"pic"` here'
    - Other attributes are absent here, even when they happen to hold a single file
    - With Bazel's default flags it is the same as [`ctx.bin_dir`]
    - "`COMPILATION_MODE`, `TARGET_CPU`, `BINDIR` and `GENDIR`, each `--define`"
    - With Bzlmod it is always `_main`
    - "`stable-status.txt`"
    - "`volatile-status.txt`"
    - or `None` in an ordinary rule
  rule: 'attrs = {"src": attr.label(allow_files = True)}'
  impl: |
    equal([ctx.features, ctx.disabled_features], [["fast"], ["pic"]])
    equal(hasattr(ctx.file, "src"), False)
    equal(ctx.genfiles_dir.path, ctx.bin_dir.path)
    equal(sorted(ctx.var), ["BINDIR", "COMPILATION_MODE", "FLAVOUR", "GENDIR", "TARGET_CPU"])
    equal(ctx.workspace_name, "_main")
    equal(ctx.info_file.basename, "stable-status.txt")
    equal(ctx.version_file.basename, "volatile-status.txt")
    equal(ctx.created_actions(), None)
  with: src = "a.txt", features = ["fast", "-pic"]

- says: "`ctx.outputs.executable`, a file with the target's name, which becomes the program"
  rule: test = True
  impl: |
    equal(ctx.outputs.executable.basename, "it")
    ctx.actions.write(ctx.outputs.executable, "#!/bin/sh", is_executable = True)

- says:
    - Was another name for `DefaultInfo`
    - Described the configuration in which tools were built
    - Held the command-line options of that configuration
    - Registered an action that ran either a program or a shell command
    - Registered an action that ran nothing
    - Wrote a string to a file
    - Filled in a template file
    - Declared an output file
  impl: |
    gone = ["default_provider", "host_configuration", "host_fragments"]
    gone += ["action", "empty_action", "file_action", "new_file", "template_action"]
    equal([name for name in gone if name in dir(ctx)], [])

- says: It is true only when coverage is being collected
  rule: 'attrs = {"deps": attr.label_list()}'
  impl: |
    args = ctx.actions.args()
    {{ctx.coverage_instrumented}}
    equal([in_deps, ctx.coverage_instrumented()], [False, False])
  with: deps = ["//tools:gen"]

- says: Other text, `$(FOO)` and `$$` included, is left
  rule: 'attrs = {"data": attr.label_list(allow_files = True), "flags": attr.string_list()}'
  impl: |
    {{ctx.expand_location}}
    made = ctx.files.data[0]
    equal(flags, [made.path, made.short_path, "_main/" + made.short_path, made.path, "$(FOO) $$"])
  build: |
    genrule(name = "made", outs = ["made.txt"], cmd = "touch $@")
    FORMS = ["execpath", "rootpath", "rlocationpath", "location"]
  with: data = [":made"], flags = ["$(%s :made)" % form for form in FORMS] + ["$(FOO) $$"]

- says: Each wants exactly one file
  rule: 'attrs = {"srcs": attr.label_list()}'
  impl: ctx.expand_location("$(execpath :both)")
  build: filegroup(name = "both", srcs = ["a.txt", "b.txt"])
  with: srcs = [":both"]
  fails: expands to more than one file

- says: A target with no files is an error in both forms
  rule: 'attrs = {"srcs": attr.label_list()}'
  impl: ctx.expand_location("$(execpaths //tools:nothing)")
  with: srcs = ["//tools:nothing"]
  fails: expands to no files

- says: Pass `data` here
  rule: 'attrs = {"data": attr.label_list(allow_files = True)}'
  impl: ctx.expand_location("$(execpath a.txt)")
  with: data = ["a.txt"]
  fails: not a declared prerequisite

- says: Their values are expanded in turn
  rule: 'attrs = {"data": attr.label_list(allow_files = True), "cmd": attr.string()}'
  impl: |
    out = struct(path = "out")
    {{ctx.expand_make_variables}}
    equal(command, ctx.files.data[0].path + " $1 > out")
    equal(ctx.expand_make_variables("cmd", "$(A)", {"A": "$(FLAVOUR)"}), "mint")
  with: data = ["a.txt"], cmd = "$(execpath a.txt) $$1 > $(OUT)"

- says: An unknown variable is an error, and so are `$HOME`
  impl: ctx.expand_make_variables("cmd", "$HOME", {})
  fails: "'$HOME' syntax is not supported"

- rule: 'attrs = {"tools": attr.label_list(cfg = "exec"), "cmd": attr.string(), "out": attr.output()}'
  impl: |
    out = ctx.outputs.out
    {{ctx.resolve_command}}
  with: tools = ["//tools:gen"], out = "out", cmd = "$(execpath //tools:gen) > $(execpath out)"
  writes: { out: "runfile\n" }

- says: In Bazel 7, the tools run without their runfiles unless you pass `input_manifests`
  rule: 'attrs = {"tools": attr.label_list(cfg = "exec"), "out": attr.output()}'
  impl: |
    command = "$(execpath //tools:gen) > $(execpath out) || echo lost > $(execpath out)"
    inputs, argv, _ = ctx.resolve_command(
        command = command,
        expand_locations = True,
        tools = ctx.attr.tools,
    )
    ctx.actions.run(outputs = [ctx.outputs.out], inputs = inputs, executable = argv[0], arguments = argv[1:])
  with: tools = ["//tools:gen"], out = "out"
  writes: { out: "lost\n" }

- rule: 'test = True, attrs = {"data": attr.label_list(allow_files = True), "deps": attr.label_list()}'
  impl: |
    launcher = ctx.actions.declare_file("launcher")
    ctx.actions.write(launcher, "cat tools/word.txt " + ctx.files.data[0].short_path, True)
    {{ctx.runfiles}}
  with: data = ["a.txt"], deps = ["//tools:gen"]

- says: Its order must be `"default"` or `"postorder"`
  impl: ctx.runfiles(transitive_files = depset([ctx.info_file], order = "preorder"))
  fails: order 'preorder' is invalid

- rule: 'attrs = {"_windows": attr.label(default = "@platforms//os:windows")}'
  impl: |
    {{ctx.target_platform_has_constraint}}
    equal(extension, ".sh")

# ctx.actions

- says: Every declared file needs exactly one action that writes it
  impl: ctx.actions.declare_file("forgotten")
  fails: have no generating action

- says: Registering an action runs nothing
  impl: ctx.actions.run_shell(outputs = [ctx.actions.declare_file("out")], command = "exit 1")

- impl: |
    out = ctx.actions.declare_file("out")
    headers = depset(["a.h", "b.h"])
    {{ctx.actions.args}}
    ctx.actions.run_shell(outputs = [out], command = 'echo "${@:3}" > "$2"', arguments = [args])
    return [DefaultInfo(files = depset([out]))]
  writes: { out: "--header a.h --header b.h\n" }

- impl: |
    src = struct(basename = "a.c")
    {{ctx.actions.declare_file}}
    ctx.actions.write(obj, "")
    equal(obj.short_path, ctx.label.package + "/_objs/it/a.c.o")

- says: but cannot lead out of the package
  impl: ctx.actions.declare_file("../out")
  fails: is not under package directory

- rule: |
    attrs = {
        "main": attr.label(allow_single_file = True),
        "_launcher": attr.label(allow_single_file = True, default = ":launcher.in"),
    }
  package: templated
  files: { launcher.in: "run @@MAIN@@" }
  impl: |
    script = ctx.actions.declare_file("script")
    {{ctx.actions.expand_template}}
    return [DefaultInfo(files = depset([script]))]
  with: main = "a.txt"
  writes: { script: run templated/a.txt }

- says:
    - '`{"A": "B", "B": "C"}` turns an `A` into a `C`'
    - A key that occurs nowhere is silently ignored
  rule: 'attrs = {"src": attr.label(allow_single_file = True), "out": attr.output()}'
  files: { template: A }
  impl: |
    substitutions = {"A": "B", "B": "C", "absent": ""}
    ctx.actions.expand_template(template = ctx.file.src, output = ctx.outputs.out, substitutions = substitutions)
  with: src = "template", out = "out"
  writes: { out: C }

- rule: |
    attrs = {
        "srcs": attr.label_list(allow_files = True),
        "out": attr.output(),
        "_compiler": attr.label(default = "//tools:compiler", executable = True, cfg = "exec"),
    }
  impl: |
    out = ctx.outputs.out
    {{ctx.actions.run}}
  with: srcs = ["a.txt", "b.txt"], out = "out"
  writes: { out: "a\nb\n" }

- says: The action fails if one is missing afterwards
  rule: 'attrs = {"out": attr.output()}'
  impl: ctx.actions.run_shell(outputs = [ctx.outputs.out], command = "true")
  with: out = "out"
  fails: was not created

- says: The kind of action, in letters and digits only
  impl: ctx.actions.run(outputs = [ctx.actions.declare_file("out")], executable = "x", mnemonic = "A_B")
  fails: mnemonic must only contain letters and/or digits

- says:
    - In `inputs` they do not
    - Unlike `inputs`, they get their runfiles
    - a failing step does not stop it
  rule: 'attrs = {"tool": attr.label(executable = True, cfg = "exec"), "outs": attr.output_list()}'
  impl: |
    tool = ctx.executable.tool
    for out, role in zip(ctx.outputs.outs, ["inputs", "tools"]):
        command = "%s > %s; true" % (tool.path, out.path)
        ctx.actions.run_shell(outputs = [out], command = command, **{role: [tool]})
  with: tool = "//tools:gen", outs = ["as_input", "as_tool"]
  writes: { as_input: "", as_tool: "runfile\n" }

- rule: 'attrs = {"src": attr.label(allow_single_file = True), "out": attr.output()}'
  files: { two words.txt: "a\na\n" }
  impl: |
    src, out = ctx.file.src, ctx.outputs.out
    {{ctx.actions.run_shell}}
  with: src = "two words.txt", out = "out"
  writes: { out: "      2 a\n" }

- says: The list form is obsolete, and Bazel refuses it by default
  impl: ctx.actions.run_shell(outputs = [ctx.actions.declare_file("out")], command = ["true"])
  fails: "'command' must be of type string"

- rule: 'test = True, attrs = {"tool": attr.label(executable = True, cfg = "target", allow_files = True)}'
  files: { pass.sh: "#!/bin/sh\n" }
  impl: |
    {{ctx.actions.symlink}}
    return [DefaultInfo(executable = launcher)]
  with: tool = "pass.sh"

- says: Makes the action fail unless `target_file` is executable
  rule: 'attrs = {"src": attr.label(allow_single_file = True), "out": attr.output()}'
  impl: ctx.actions.symlink(output = ctx.outputs.out, target_file = ctx.file.src, is_executable = True)
  with: src = "a.txt", out = "out"
  fails: is not executable

- says: to which no final newline is added
  package: listed
  rule: 'attrs = {"srcs": attr.label_list(allow_files = True)}'
  impl: |
    {{ctx.actions.write}}
    return [DefaultInfo(files = depset([manifest]))]
  with: srcs = ["a.txt"]
  writes: { it.json: "{\n\t\"files\": [\n\t\t\"listed/a.txt\"\n\t]\n}" }
