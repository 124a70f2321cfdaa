- package: constants
  bzl: "{{PyInfo}}"
  files:
    it.py: |
      from constants import tea
      assert tea.KIND == "green"
  build: |
    load(":defs.bzl", "py_constants")
    py_constants(name = "tea", values = {"KIND": "green"})
    py_test(name = "it", srcs = ["it.py"], deps = [":tea"])
