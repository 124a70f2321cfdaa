# Sets, which Bazel has from 8.1, keep the order in which their elements came.
s = set([3, 1, 3])
eq([list(s), len(s), 1 in s, 2 in s, type(s), bool(set()), str(s)], [[3, 1], 2, True, False, "set", False, "set([3, 1])"])
eq([s | set([2]), s & set([1]), s - set([1]), s ^ set([1, 2])], [set([3, 1, 2]), set([1]), set([3]), set([3, 2])])
eq([s == set([1, 3]), s == set([1]), s == set([1, 2]), s == [3, 1]], [True, False, False, False])
eq([s.issubset([1, 2, 3]), s.issubset([1]), s.issuperset([1]), s.issuperset([1, 2])], [True, False, True, False])
eq([s.isdisjoint([2]), s.isdisjoint([2, 3])], [True, False])
eq([s.union([4], [5]), s.intersection([1, 3], [1]), s.difference([1], [9])], [set([3, 1, 4, 5]), set([1]), set([3])])
eq([s.symmetric_difference([3, 7, 7]), s], [set([1, 7]), set([3, 1])])
---
s = set()
eq([s.add(1), s.add(1), s.update([2, 3], {4: 0}), s.discard(0), s.discard(2), s.remove(3)], [None] * 6)
eq(s, set([1, 4]))
eq([s.symmetric_difference_update([4, 5, 6, 7]), list(s)], [None, [1, 5, 6, 7]])
eq([s.intersection_update([7, 6, 5]), list(s)], [None, [5, 6, 7]])
eq([s.difference_update([6]), s.pop(), list(s)], [None, 5, [7]])
eq([s.clear(), s], [None, set()])
---
def in_place():
    s = set([1, 2])
    same = s
    s |= set([3, 4])
    s -= set([1])
    s &= set([2, 3, 9])
    s ^= set([3, 5])
    return same
eq(in_place(), set([2, 5]))
---
set().remove(1)  ### not found
---
set().pop()  ### empty
---
set([[]])  ### unhashable type: 'list'
---
set() | [1]  ### unsupported binary operation: set \| list
---
set() < set()  ### unsupported comparison
