- build: |
    {{packaging}}
    py_library(name = "greeter")
    filegroup(name = "it", srcs = [":wheel"])
