- says: Building `:app` gives the script
  bzl: "{{implicit-outputs}}"
  build: |
    load(":defs.bzl", "bundle")
    load("//tools:checks.bzl", "files_are")
    bundle(name = "app")
    files_are(name = "script", of = ":app", paths = ["app.js"])
    filegroup(name = "it", srcs = [":script", ":app.js.map"])
  writes: { app.js.map: "{}" }

- says:
    - '| `"x/y.txt"` | `x/y.txt.o` |'
    - '| `"//lib:dir/f.tar.gz"` | `dir/f.tar.o` |'
    - '| `%{a}.o` | The labels `["m.c", "m.h"]` | `m.o`, since both give that name |'
  rule: |
    attrs = {"text": attr.string(), "one": attr.label(allow_files = True), "many": attr.label_list(allow_files = True)},
    outputs = {"a": "%{text}.o", "b": "%{one}.o", "c": "%{many}.o"}
  files: { dir/f.tar.gz: "", m.c: "", m.h: "" }
  impl: |
    for key in ["a", "b", "c"]:
        ctx.actions.write(getattr(ctx.outputs, key), key)
  with: text = "x/y.txt", one = "dir/f.tar.gz", many = ["m.c", "m.h"]
  writes: { x/y.txt.o: a, dir/f.tar.o: b, m.o: c }

- says: "`Invalid placeholder(s) in template` | The attribute does not exist, is private, or is an empty list"
  rule: 'attrs = {"a": attr.string_list()}, outputs = {"k": "%{a}.o"}'
  impl: pass
  fails: Invalid placeholder(s) in template

- says: "`Attribute a is configurable and cannot be used in outputs`"
  rule: 'attrs = {"a": attr.string()}, outputs = {"k": "%{a}.o"}'
  impl: pass
  with: 'a = select({"//conditions:default": "x"})'
  fails: Attribute a is configurable and cannot be used in outputs

- says: "`conflicts with existing generated file`"
  rule: 'outputs = {"k": "same.o"}'
  impl: pass
  build: probe(name = "other")
  fails: conflicts with existing generated file

- says: "`Implicit output key 'k' collides with output attribute name`"
  rule: 'attrs = {"k": attr.output()}, outputs = {"k": "k.o"}'
  impl: pass
  with: k = "out"
  fails: Implicit output key 'k' collides with output attribute name

- says: "`illegal output file name`"
  rule: 'outputs = {"k": "../k.o"}'
  impl: pass
  fails: illegal output file name

- says: Every implicit output needs an action that writes it
  rule: 'outputs = {"k": "k.o"}'
  impl: pass
  fails: The following files have no generating action
