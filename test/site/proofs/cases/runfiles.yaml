- rule: 'attrs = {"data": attr.label_list(allow_files = True), "_runner": attr.label(default = "//tools:gen")}'
  impl: |
    {{runfiles.merge}}
    equal(sorted([file.basename for file in runfiles.files.to_list()]), ["a.txt", "gen", "gen.sh", "word.txt"])
  with: data = ["a.txt"]

- says:
    - Those in `symlinks` and `root_symlinks` are not among them
    - Neither is changed, so a call whose result you drop does nothing
  impl: |
    linked = ctx.runfiles(symlinks = {"a": ctx.info_file}, root_symlinks = {"b": ctx.info_file})
    linked.merge(ctx.runfiles([ctx.version_file]))
    equal(linked.files.to_list(), [])
    equal([(entry.path, entry.target_file) for entry in linked.symlinks.to_list()], [("a", ctx.info_file)])
