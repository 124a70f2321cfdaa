def f(a, b = 2, *rest, c, d = 4, **more):
    return a, b, rest, c, d, more
eq(f(1, c = 3), (1, 2, (), 3, 4, {}))
eq(f(c = 0, *[1, 2, 3], **{"z": None}), (1, 2, (3,), 0, 4, {"z": None}))
def counter():
    calls = []
    def count():
        calls.append(step)
        return len(calls)
    step = 1
    return count
tick = counter()
eq([tick(), tick(), counter()()], [1, 2, 1])
eq([g() for g in [lambda: n for n in range(2)]], [1, 1])
x = [1, 2]
eq([x for x in x], [1, 2])
eq({k: v for k, (v, _) in [("a", (1, 2)), ("b", (3, 4))] if v > 1}, {"b": 3})
def search(rows):
    for _ in range(2147483647):
        for row in rows:
            if row < 0:
                continue
            elif row == 0:
                break
            else:
                return row
        return None
eq([search([-1, 5]), search([0, 5])], [5, None])
def in_place():
    a, d, t = [1], {"k": 1}, (1,)
    same = [a, d, t]
    a += [2]
    d |= {"j": 2}
    d["k"] *= 5
    t += (2,)
    return same
eq(in_place(), [[1, 2], {"k": 5, "j": 2}, (1,)])
---
def f(n):
    return f(n)  ### called recursively
f(1)
---
def f(name): pass
f(nmae = 1)  ### unexpected keyword argument 'nmae' Did you mean 'name'
---
def f(name): pass
f()  ### missing the required argument 'name'
---
def f(name): pass
f(1, name = 2)  ### multiple values
---
def f(name): pass
f(1, 2)  ### no more than 1 positional
---
def f():
    y = x  ### referenced before assignment
    x = 1
f()
---
a, b = [1, 2, 3]  ### too many values
---
def unpack():
    (a, [b, c]), d = [(1, (2, 3)), 4]
    a, b = b, a
    (e,) = {"key": 0}
    return [a, b, c, d, e]
eq(unpack(), [2, 1, 3, 4, "key"])
def remember(item, seen = []):
    seen.append(item)
    return len(seen)
eq([remember(1), remember(2), remember(3, [])], [1, 2, 1])
def nothing():
    pass
eq([nothing(), (lambda a, b = 2, *c, **d: (a, b, c, d))(1)], [None, (1, 2, (), {})])
eq([(a, b) for a in [1, 2, 3] if a != 2 for b in range(a) if b != 1], [(1, 0), (3, 0), (3, 2)])
eq({key: n for n, key in enumerate(["a", "a"])}, {"a": 1})
---
a, b = [1]  ### too few values
---
a, b = 1  ### int
---
def f(*, name): pass
f("x")  ### positional
---
def f(**options): pass
f(a = 1, **{"a": 2})  ### multiple values
---
def f(**options): pass
f(**{1: 2})  ### string
---
len(*1)  ### int
---
"a"()  ### not callable
---
x = later  ### referenced before assignment
later = 1
