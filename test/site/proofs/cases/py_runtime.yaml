- build: |
    load("@rules_python//python:py_runtime.bzl", "py_runtime")
    {{py_runtime}}
    filegroup(name = "it", srcs = [":system_python"])
