# Lists.
items = [3, 1]
eq([items.append(2), items.extend((4, 1)), items], [None, None, [3, 1, 2, 4, 1]])
eq([items.index(1), items.index(1, 2), items.index(4, -2, 4)], [1, 4, 3])
eq([items.remove(1), items.pop(), items.pop(0), items.pop(-2), items], [None, 1, 3, 2, [4]])
eq([items.insert(0, "a"), items.insert(-1, "b"), items.insert(9, "c"), items.insert(-9, "d")], [None] * 4)
eq(items, ["d", "a", "b", 4, "c"])
eq([items.clear(), items], [None, []])
twice = [1, 2]
twice.extend(twice)
twice[-1] = 9
eq([twice, twice[1:3], twice[::-2], (1, 2, 3)[1:], (1, 2)[-2]], [[1, 2, 1, 9], [2, 1], [9, 2], (2, 3), 1])
copy = twice[:]
copy.clear()
eq(len(twice), 4)
loop = []
loop.append(loop)
eq(repr(loop), "[...]")
---
# Dicts keep the order in which their keys came.
d = {"b": 1, "a": None}
eq([d.get("b"), d.get("a", 0), d.get("z"), d.get("z", default = 0)], [1, None, None, 0])
eq([d.setdefault("a", 5), d.setdefault("c", 5), d.setdefault("d")], [None, 5, None])
d["b"] = 2
eq([d.keys(), d.values(), d.items()[0]], [["b", "a", "c", "d"], [2, None, 5, None], ("b", 2)])
eq([d.pop("a", 0), d.pop("a", 0), d.pop("d"), d.popitem(), d], [None, 0, None, ("b", 2), {"c": 5}])
eq([d.update({"e": 1}, c = 6), d.update([("b", 3)]), d.update(), d], [None, None, None, {"c": 6, "e": 1, "b": 3}])
eq([d.clear(), d], [None, {}])
---
# Keys are the same when they are equal, whatever JavaScript would make of them.
d = {1: "int", (1, "a"): "tuple", "1": "string", True: "bool", None: "none", 1 << 70: "big", "__proto__": 0}
eq([d[1.0], d[(1.0, "a")], d["1"], d[True], d[None], d[float(1 << 70)], d["__proto__"]], ["int", "tuple", "string", "bool", "none", "big", 0])
eq(["toString" in d, ("a,b",) in {("a", "b"): 0}, ((1,), 2) in {(1, (2,)): 0}], [False, False, False])
---
# A loop lets go of its collection, however it ends.
def leave_early(items):
    for _ in items:
        return
def change_after(items):
    leave_early(items)
    for _ in items:
        break
    items.append(2)
    return items
eq(change_after([1]), [1, 2])
---
{[]: 1}  ### unhashable type: 'list'
---
{(1, {}): 1}  ### unhashable type
---
{"a": 1, "a": 2}  ### duplicate key
---
{"name": 1}["nmae"]  ### not found.*Did you mean 'name'
---
{}.pop("a")  ### not found
---
{}.popitem()  ### empty
---
[1][1]  ### out of range
---
[1]["0"]  ### got string
---
[].pop()  ### out of range
---
[1].remove(2)  ### not found
---
[1, 2].index(2, 0, 1)  ### not found
---
None[0]  ### NoneType
---
{}[1:]  ### dict
---
t = (1,)
t[0] = 2  ### tuple
---
items = []
items.size = 2  ### size
---
def f(items):
    for item in items:
        items.append(item)  ### temporarily immutable
f([1])
---
d = {"a": 1}
[d.pop(key) for key in d]  ### temporarily immutable
