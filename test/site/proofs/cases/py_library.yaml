# The examples of py_library, py_binary and py_test make one package.
- says: In the package `hello/text`, dependents write `from hello.text import greeting`
  package: hello/text
  files:
    greeting.py: WORD = "hello"
    cli.py: &main |
      from hello.text import greeting
      assert greeting.WORD == "hello"
    greeting_test.py: *main
    phrases.json: "{}"
    testdata/names.txt: ""
  build: |
    load("@rules_python//python:py_binary.bzl", "py_binary")
    load("@rules_python//python:py_library.bzl", "py_library")
    load("@rules_python//python:py_test.bzl", "py_test")
    {{py_library}}
    {{py_binary}}
    {{py_test}}
    sh_test(name = "it", srcs = ["//tools:run_each.sh"], args = ["hello/text/greet", "hello/text/greeting_test"], data = [":greet", ":greeting_test"])

- says: Building it does not run or check the code
  files: { broken.py: "import nothing (" }
  build: py_library(name = "it", srcs = ["broken.py"])
