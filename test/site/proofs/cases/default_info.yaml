- bzl: "{{DefaultInfo}}"
  build: |
    load(":defs.bzl", "show")
    show(name = "show", data = ["a.txt"])
    sh_test(name = "it", srcs = ["run.sh"], args = ["$(rootpath :show)"], data = [":show"])
  files: { run.sh: "#!/bin/sh\ntest \"$($1)\" = a\n" }

- says: A list is an error
  impl: return [DefaultInfo(files = [])]
  fails: want 'depset or NoneType'

- says: It cannot be combined with `runfiles`
  impl: return [DefaultInfo(runfiles = ctx.runfiles(), data_runfiles = ctx.runfiles())]
  fails: Cannot specify the provider 'runfiles' together with

- says: This target must create it
  rule: 'executable = True, attrs = {"src": attr.label(allow_single_file = True)}'
  impl: return [DefaultInfo(executable = ctx.file.src)]
  with: src = "a.txt"
  fails: should be created by the same rule

- says:
    - The `executable` is added for you, but `files` are not
    - "`runfiles` comes back as `default_runfiles`, and `executable` as `files_to_run.executable`"
  bzl: |
    def _program(ctx):
        script, notes = ctx.actions.declare_file("script"), ctx.actions.declare_file("notes")
        ctx.actions.write(script, "")
        ctx.actions.write(notes, "")
        return [DefaultInfo(files = depset([notes]), executable = script, runfiles = ctx.runfiles())]
    program = rule(_program, executable = True)
  rule: 'attrs = {"dep": attr.label()}'
  impl: |
    info = ctx.attr.dep[DefaultInfo]
    equal(info.default_runfiles.files.to_list(), [info.files_to_run.executable])
  build: |
    load(":defs.bzl", "program")
    program(name = "program")
  with: dep = ":program"

- rule: 'attrs = {"tools": attr.label_list(cfg = "exec"), "out": attr.output()}'
  impl: |
    out = ctx.outputs.out
    {{FilesToRunProvider}}
  with: tools = ["//tools:gen"], out = "out"
  writes: { out: "runfile\n" }
