# The guide's project is the workspace in which all the cases run.
- package: greeter
  build: |
    {{python-wheel#write-the-library 2}}
    {{python-wheel#test-it 2}}
    alias(name = "it", actual = ":greeting_test")
  files:
    __init__.py: ""
    greeting.py: "{{python-wheel#write-the-library}}"
    greeting_test.py: "{{python-wheel#test-it}}"
    //requirements.in: "{{python-wheel#add-a-package-from-pypi}}"
    //requirements_lock.txt: ""
    //BUILD.bazel: |
      package(default_visibility = ["//visibility:public"])
      {{python-wheel#add-a-package-from-pypi 2}}
      {{python-wheel#pack-the-wheel}}
    //MODULE.bazel: |
      {{python-wheel#choose-bazel-and-python 2}}
      {{python-wheel#add-a-package-from-pypi 4}}
      bazel_dep(name = "platforms", version = "0.0.10")
      bazel_dep(name = "rules_cc", version = "0.0.11")
      bazel_dep(name = "rules_java", version = "7.6.5")
      bazel_dep(name = "zlib_like")

- build: filegroup(name = "it", srcs = ["//:requirements", "//:wheel"])
