- bzl: "{{Target}}"
  rule: 'attrs = {"dep": attr.label()}'
  impl: equal([file.basename for file in ctx.attr.dep[NotesInfo].files.to_list()], ["a.md", "b.md"])
  files: { a.md: "", b.md: "" }
  build: |
    load(":defs.bzl", "notes")
    notes(name = "a", srcs = ["a.md"])
    notes(name = "b", srcs = ["b.md"], deps = [":a", "//tools:nothing"])
  with: dep = ":b"

- says: Asking for a provider that is absent is an error
  rule: 'attrs = {"dep": attr.label()}'
  impl: ctx.attr.dep[CcInfo]
  with: dep = "//tools:nothing"
  fails: doesn't contain declared provider 'CcInfo'

- says:
    - Only [`DefaultInfo`] is always there, even on a source file
    - Through an `alias` you get the label of the actual target
  rule: 'attrs = {"dep": attr.label(allow_files = True)}'
  impl: equal([ctx.attr.dep.label.name, DefaultInfo in ctx.attr.dep], ["a.txt", True])
  build: alias(name = "other", actual = "a.txt")
  with: dep = ":other"
