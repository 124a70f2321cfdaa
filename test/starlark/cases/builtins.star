# Conversions.
eq([bool(v) for v in [None, False, 0, 0.0, "", [], (), {}, range(0)]], [False] * 9)
eq([bool(v) for v in [True, -1, 0.5, "0", [0], (0,), {0: 0}, range(1), len]], [True] * 9)
eq([bool(), float(), list(), tuple(), dict()], [False, 0.0, [], (), {}])
eq([int("-0x1f", 0), int("z", 36), int("007"), int("+0b11", 2), int("0o17", base = 0)], [-31, 35, 7, 3, 15])
eq([int(-2.9), int(True), int(5), int(1e20)], [-2, 1, 5, 100000000000000000000])
eq([float(2), float("-1.5e1"), float(True), float("-Infinity")], [2.0, -15.0, 1.0, -float("inf")])
eq([str(v) for v in [1.0, 1e16, 1e17, 0.0001, 0.00001, -0.0, float("nan")]], ["1.0", "10000000000000000.0", "1e+17", "0.0001", "1e-05", "-0.0", "nan"])
eq([str("a"), repr("a"), str(["a", None, (True,), {1: ()}])], ["a", '"a"', '["a", None, (True,), {1: ()}]'])
eq([str(len), str(range(3)), str(range(1, 9, 2))], ["<built-in function len>", "range(0, 3)", "range(1, 9, 2)"])
eq([list((1, 2)), list({"k": 0}), tuple([1]), tuple(range(2))], [[1, 2], ["k"], (1,), (0, 1)])
eq([dict([("a", 1), ["b", 2]], a = 3), dict({1: 2})], [{"a": 3, "b": 2}, {1: 2}])
eq([type(v) for v in [None, True, 1, 1 << 70, 1.0, "", [], (), {}]], ["NoneType", "bool", "int", "int", "float", "string", "list", "tuple", "dict"])
eq([type(range(1)), type(len), type(lambda: 0)], ["range", "builtin_function_or_method", "function"])
---
# Numbers and sequences.
eq([abs(-3), abs(3), abs(-1.5), abs(-(1 << 70))], [3, 3, 1.5, 1 << 70])
eq([hash(""), hash("hello"), hash("a rather longer text")], [0, 99162322, 1944540563])
eq([len(""), len([1]), len((1, 2)), len({1: 2}), len(range(1, 10, 4))], [0, 1, 2, 1, 3])
eq([all([]), all([1, "a"]), all([1, 0]), any([]), any([0, ""]), any([0, 1])], [True, True, False, False, False, True])
eq([max(1, 3, 2), min(2, 1, 3), max([1, 2.5]), min("ba".elems())], [3, 1, 2.5, "a"])
eq(sorted([float("nan"), float("inf"), 0]), [0, float("inf"), float("nan")])
eq([sorted({"b": 0, "a": 0}), sorted(["bb", "a", "cc"], key = len, reverse = True)], [["a", "b"], ["bb", "cc", "a"]])
eq([reversed((1, 2)), enumerate(["a", "b"]), enumerate(["a"], start = 5)], [[2, 1], [(0, "a"), (1, "b")], [(5, "a")]])
eq([zip(), zip([1]), zip([1, 2, 3], "ab".elems(), range(9))], [[], [(1,)], [(1, "a", 0), (2, "b", 1)]])
---
# Of equal items, the first wins.
eq([max("a", "bb", "cc", key = len), min(["bb", "a", "c"], key = len)], ["bb", "a"])
---
# Ranges.
eq([list(range(3)), list(range(1, 3)), list(range(5, 0, -2)), list(range(3, 1))], [[0, 1, 2], [1, 2], [5, 3, 1], []])
eq([range(2, 9, 3)[1], range(5)[-1], list(range(10)[::-3]), list(range(0, 10, 2)[1:3])], [5, 4, [9, 6, 3, 0], [2, 4]])
eq([n in range(2, 8, 2) for n in [0, 2, 3, 6, 8]], [False, True, False, True, False])
eq([n in range(6, 2, -2) for n in [8, 6, 4, 2]], [False, True, True, False])
eq([range(0) == range(5, 5), range(1, 2, 5) == range(1, 2), range(2) == range(3), range(2) == [0, 1]], [True, True, False, False])
---
# Fields.
eq([dir([]), dir(1)], [["append", "clear", "extend", "index", "insert", "pop", "remove"], []])
eq([hasattr("", "split"), hasattr("", "length"), getattr("a", "upper")(), getattr("", "x", None)], [True, False, "A", None])
eq(print("not", "shown", sep = "-"), None)
---
fail("a", 1, sep = "-")  ### ^a-1
---
fail("bad", attr = "srcs")  ### ^attribute srcs: bad
---
int("12a")  ### invalid base-10 literal
---
int("2", 2)  ### invalid base-2 literal
---
int("1", 37)  ### base
---
int(1, 10)  ### base
---
int(float("inf"))  ### convert
---
float("one")  ### invalid float
---
abs("1")  ### got string, want int or float
---
hash(1)  ### got int, want string
---
len(1)  ### got int
---
list("ab")  ### not iterable
---
dict([(1, 2, 3)])  ### not a pair
---
max([])  ### at least one item
---
sorted([1, "a"])  ### unsupported comparison
---
range(1, 2, 0)  ### step cannot be 0
---
range(1 << 31)  ### 32
---
getattr("", "x")  ### no field or method
