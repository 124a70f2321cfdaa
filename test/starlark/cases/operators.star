# Arithmetic. Division rounds down, and a remainder has the sign of the divisor.
eq([7 + 2, 7 - 9, 7 * -2, 7 / 2, 6 / 2, -7, +7, -(-7), 0 * -1], [9, -2, -14, 3.5, 3.0, -7, 7, 7, 0])
eq([7 // 2, -7 // 2, 7 // -2, -7 // -2, -6 // 2], [3, -4, -4, 3, -3])
eq([7 % 2, -7 % 2, 7 % -2, -7 % -2, -6 % 2], [1, 1, -1, -1, 0])
eq([1 + 0.5, 0.5 - 1, 2 * 1.5, 5 // 2.0, -5.5 // 2, -5.5 % 2, 5.5 % -2, -1.5, +1.5], [1.5, -0.5, 3.0, 2.0, -3.0, 0.5, -0.5, -1.5, 1.5])
eq([6 & 3, 6 | 3, 6 ^ 3, ~5, 3 << 2, 13 >> 2, -13 >> 2, -6 & 255], [2, 7, 5, -6, 12, 3, -4, 250])
---
# Integers have no bound, and stay exact where a float or 32 bits would not.
big = 1 << 64
eq(str(9007199254740991 + 2), "9007199254740993")
eq(str(-9007199254740991 - 2), "-9007199254740993")
eq(str(94906267 * 94906267), "9007199515875289")
eq([big // -3, -big % 3, big - big, big >> 63, -1 >> 40], [-6148914691236517206, 2, 0, 2, -1])
eq([(big + 5) & 7, (big | 1) - big, big ^ big, ~big + big], [5, 1, 0, -1])
eq([1 << 31, (1 << 32) | 1, (1 << 511) >> 510], [2147483648, 4294967297, 2])
---
# Comparisons, on less, equal and greater.
def compare(a, b):
    return [a < b, a <= b, a == b, a != b, a >= b, a > b]
def check(pairs):
    for low, high in pairs:
        eq(compare(low, high), [True, True, False, True, False, False])
        eq(compare(low, low), [False, True, True, False, True, False])
        eq(compare(high, low), [False, False, False, True, True, True])
check([(1, 2), (-1.5, 1), (1 << 70, 1 << 71), (float(1 << 53), (1 << 53) + 1), (False, True)])
check([("B", "a"), ("a", "ab"), ([1], [1, 0]), ([1, 9], [2]), ((1, "a"), (1, "b"))])
check([(float("inf"), float("nan"))])
eq([1 == 1.0, 0.0 == -0.0, True == 1, "1" == 1, [1] == (1,), None == None, len == len], [True, True, False, False, False, True, True])
eq([{"a": 1, "b": 2} == {"b": 2, "a": 1}, {"a": 1} == {"a": 2}, {"a": 1} == {"a": 1, "b": 2}], [True, False, False])
---
# Logic gives one of its operands, and evaluates no more than it needs.
eq([0 or "a", 1 or fail("x"), 1 and [], 0 and fail("x"), not [], not "a"], ["a", 1, [], 0, True, False])
eq([1 if "a" else fail("x"), fail("x") if None else 2], [1, 2])
---
# Membership, and the operators of sequences and dicts.
eq([1 in [1], 2 in (1,), "k" in {"k": 0}, 0 in {"k": 0}, "bc" in "abc", "" in "", 1.0 in [1]], [True, False, True, False, True, True, True])
eq([1 not in [1], "x" not in "abc"], [False, True])
eq(["a" + "b", [1] + [2], (1,) + (2,)], ["ab", [1, 2], (1, 2)])
eq(["ab" * 2, 2 * "ab", [1] * 2, 2 * (1,), "a" * 0, [1] * -1], ["abab", "abab", [1, 1], (1, 1), "", []])
eq({"a": 1, "b": 2} | {"c": 4, "a": 3}, {"a": 3, "b": 2, "c": 4})
---
# Precedence and grouping.
eq([1 + 2 * 3 - -4, 8 - 3 - 2, 16 // 4 // 2, 7 - 5 % 3, -2 // 3, ~1 + 1], [11, 3, 2, 5, -1, -1])
eq([1 << 2 + 1, 6 & 3 << 1, 6 ^ 3 & 5, 1 | 3 ^ 1, 1 | 2 == 3], [8, 6, 7, 3, True])
eq([not 1 == 2, not 0 and 0, 1 or 0 and 0, 0 or 1 if 0 else 2], [True, 0, 1, 2])
---
# Augmented assignment.
def each():
    x = 10
    seen = []
    x += 5; seen.append(x)
    x -= 1; seen.append(x)
    x *= 3; seen.append(x)
    x //= 4; seen.append(x)
    x %= 6; seen.append(x)
    x <<= 3; seen.append(x)
    x >>= 1; seen.append(x)
    x |= 20; seen.append(x)
    x &= 13; seen.append(x)
    x ^= 7; seen.append(x)
    x /= 2; seen.append(x)
    return seen
eq(each(), [15, 14, 42, 10, 4, 32, 16, 20, 4, 3, 1.5])
def index_is_evaluated_once():
    indexes, counts = [0, 1], [10, 20]
    counts[indexes.pop()] += 1
    return indexes, counts
eq(index_is_evaluated_once(), ([0], [10, 21]))
---
1 // 0  ### division by zero
---
1 % 0  ### by zero
---
1 / 0  ### division by zero
---
1.0 // 0.0  ### division by zero
---
1.0 % 0  ### by zero
---
1 << 512  ### shift count too large
---
1 >> -1  ### negative shift count
---
1.0 & 1  ### unsupported binary operation: float & int
---
True + 1  ### unsupported binary operation: bool \+ int
---
"a" + 1  ### unsupported binary operation: string \+ int
---
[1] + (2,)  ### unsupported binary operation: list \+ tuple
---
{} + {}  ### unsupported binary operation: dict \+ dict
---
"a" * 1.0  ### unsupported binary operation: string \* float
---
-"a"  ### unsupported unary operation
---
~1.0  ### unsupported unary operation
---
1 in "abc"  ### string
---
1 in 2  ### unsupported binary operation: int in int
---
1 < "a"  ### unsupported comparison: int <=> string
---
[1] < (2,)  ### unsupported comparison
---
None < None  ### unsupported comparison
---
{} < {}  ### unsupported comparison
