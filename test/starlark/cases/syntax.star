eq([0x1F, 0o17, 1e3, .5], [31, 15, 1000.0, 0.5])
eq(r"a\n\"", 'a\\n\\"')
eq("a\
b\101", "abA")
eq('''x"'y''', "x\"'y")
a = 1; b = \
    2;
eq((a, b, (), (1,)), (1, 2, tuple([]), tuple([1])))
def one_line(): return 1 if False else 2 if False else 3
eq(one_line(), 3)
---
# The specification has binary literals, which Bazel 7 lacks.
eq(0b101, 5)
---
x = "a" "b"  ### implicit string concatenation
---
x = "\d"  ### invalid escape sequence.*raw string
---
x = "abc  ### unclosed string
y = "d"
---
x = 0755  ### Write 0o755
---
x = 1 < 2 < 3  ### cannot be chained
---
x = 1,  ### trailing comma
---
x = $  ### invalid character
---
def f():
    while True:  ### 'while' is not supported.*'for' loop
        pass
---
def f():
	pass  ### tab characters
---
def f():
        a = 1
    b = 2  ### indentation error
---
def f():
pass  ### expected an indented block
---
len(a = 1, 2)  ### argument out of order
---
len(a = 1, a = 2)  ### duplicate keyword argument: a
---
def f(a = 1, b): pass  ### required parameter 'b'
---
def f(a, a): pass  ### duplicate parameter
---
def f(*, **k): pass  ### bare \*
---
if True:  ### not allowed at the top level
    pass
---
x = 1
x = 2  ### already defined
---
x = 1
load(":a.bzl", "a")  ### must appear before
---
load(":a.bzl", "_a")  ### is private
---
def f():
    break  ### inside a for loop
---
return  ### inside a function
---
len(1) = 2  ### cannot assign
---
def never_called(sources):
    return sourcse  ### 'sourcse' is not defined Did you mean 'sources'
---
x = 1e999  ### floating-point literal too large
---
x = "\400"  ### octal escape sequence out of range
---
x = """abc  ### unclosed string
---
x = (1 2)  ### syntax error at '2': expected
---
x = [1, 2))  ### syntax error at '\)'
---
x = 1 if True  ### expected 'else'
---
x = 1
  y = 2  ### indentation error.*statement before
---
import os  ### 'import' is not supported.*load
---
class A:  ### 'class' is not supported.*struct
    pass
---
x = 1 is None  ### 'is' is not supported
---
def f(**k, a): pass  ### no parameter may follow \*\*kwargs
---
def f(*a, *b): pass  ### multiple \* parameters
---
len(**{}, *[])  ### argument out of order
---
len(*[], a = 1)  ### argument out of order
---
load(":a.bzl")  ### at least one symbol
---
load(":a.bzl", "a")
a = 1  ### already defined
---
def f():
    load(":a.bzl", "a")  ### not at top level
---
for x in []:  ### 'for' statements are not allowed at the top level
    pass
---
def f():
    continue  ### inside a for loop
---
# Bazel 7 lets this pass.
def f():
    for _ in []:
        def g():
            break  ### inside a for loop
---
def f(a, b):
    a, b += 1, 2  ### augmented assignment on a list or tuple
---
x = [1]
x[0:1] = [2]  ### cannot assign
---
x = [y for y in []]
z = y  ### 'y' is not defined
