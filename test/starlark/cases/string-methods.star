# Classes of characters. Each is tried on the neighbours of its ranges in ASCII.
def chosen(test):
    return [c for c in "/09:@AZ[`az{ _".elems() if test(c)]
eq(chosen(lambda c: c.isdigit()), ["0", "9"])
eq(chosen(lambda c: c.isalpha()), ["A", "Z", "a", "z"])
eq(chosen(lambda c: c.isalnum()), ["0", "9", "A", "Z", "a", "z"])
eq(chosen(lambda c: c.islower()), ["a", "z"])
eq(chosen(lambda c: c.isupper()), ["A", "Z"])
eq(chosen(lambda c: c.istitle()), ["A", "Z"])
eq(chosen(lambda c: c.isspace()), [" "])
eq([s.isdigit() for s in ["", "123", "1a", "a1", "1.5", "-1", "1\n"]], [False, True] + [False] * 5)
eq([s.isalpha() for s in ["", "aB", "a1", "1a", "a b"]], [False, True, False, False, False])
eq([s.isalnum() for s in ["", "a1", "a-", "-a"]], [False, True, False, False])
eq([s.islower() for s in ["", "a1", "aB", "1"]], [False, True, False, False])
eq([s.isupper() for s in ["", "A1", "aB", "1"]], [False, True, False, False])
eq([s.isspace() for s in ["", " \t\r\n", " a", "a "]], [False, True, False, False])
eq([s.istitle() for s in ["", "Ab Cd", "Ab cd", "AB", "A1B", "1"]], [False, True, False, False, True, False])
---
# Case.
eq(["aZ-1".upper(), "Az-1".lower(), "".upper()], ["AZ-1", "az-1", ""])
eq(["hELLO wORLD".capitalize(), "1A".capitalize(), "".capitalize()], ["Hello world", "1a", ""])
eq("one tWO3x it's".title(), "One Two3X It'S")
---
# Searching.
eq(["abab".find("b"), "abab".find("b", 2), "abab".find("b", 2, 3), "abab".find("a", -2)], [1, 3, -1, 2])
eq(["abab".rfind("a"), "abab".rfind("a", 0, 2), "abab".rfind("b", 2), "ab".rfind("z")], [2, 0, 3, -1])
eq(["ab".find(""), "ab".rfind(""), "ab".find("a", None, None), "ab".find("a", -9, 9)], [0, 2, 0, 0])
eq(["abab".index("a"), "abab".index("a", 1), "abab".rindex("a"), "abab".rindex("a", 0, -2)], [0, 2, 2, 0])
eq(["aaaa".count("aa"), "abab".count("a", 1), "abab".count("b", 0, 3), "ab".count(""), "a".count("b")], [2, 1, 1, 3, 0])
eq(["abc".startswith("ab"), "abc".startswith("b"), "abc".startswith("b", 1), "abc".startswith("ab", 0, 1)], [True, False, True, False])
eq(["abc".endswith("bc"), "abc".endswith("b"), "abc".endswith("b", 0, 2), "abc".endswith("bc", 2)], [True, False, True, False])
eq(["abc".startswith(("x", "a")), "abc".endswith(("x", "c")), "abc".startswith(())], [True, True, False])
---
# Taking apart.
eq(["ab".elems()[1], list("".elems())], ["b", []])
eq(["a,b,,c".split(","), "".split(","), "a--b".split("--")], [["a", "b", "", "c"], [""], ["a", "b"]])
eq(["a,b,c".split(",", n) for n in [0, 1, 2, -1]], [["a,b,c"], ["a", "b,c"], ["a", "b", "c"], ["a", "b", "c"]])
eq(["a,b,c".rsplit(",", n) for n in [0, 1, 5]], [["a,b,c"], ["a,b", "c"], ["a", "b", "c"]])
eq("1<>2<>3".rsplit("<>", 1), ["1<>2", "3"])
eq(["a\r\nb\n\nc\rd".splitlines(), "a\n".splitlines(), "".splitlines()], [["a", "b", "", "c", "d"], ["a"], []])
eq("a\r\nb".splitlines(True), ["a\r\n", "b"])
eq(["a==b==c".partition("=="), "abc".partition("="), "=a".partition("=")], [("a", "==", "b==c"), ("abc", "", ""), ("", "=", "a")])
eq(["a=b=c".rpartition("="), "abc".rpartition("=")], [("a=b", "=", "c"), ("", "", "abc")])
---
# Matches that overlap are taken from the right. Bazel 7 crashes on this.
eq("aaa".rsplit("aa"), ["a", ""])
---
# Trimming, joining and replacing.
eq([" \ta \n".strip(), " a ".lstrip(), " a ".rstrip(), "  ".strip()], ["a", "a ", " a", ""])
eq(["xyaxy".strip("yx"), "xax".lstrip("x"), "xax".rstrip("x"), " a".strip("")], ["a", "ax", "xa", " a"])
eq(["aab".removeprefix("a"), "ab".removeprefix("b"), "ab".removeprefix("")], ["ab", "ab", "ab"])
eq(["abb".removesuffix("b"), "ab".removesuffix("a"), "ab".removesuffix("")], ["ab", "ab", "ab"])
eq(["-".join(["a", "b"]), "-".join(("a",)), "-".join([]), "-".join({"a": 1, "b": 2})], ["a-b", "a", "", "a-b"])
eq(["aaa".replace("a", "b", n) for n in [0, 2, 9, -1]], ["aaa", "bba", "bbb", "bbb"])
eq(["ab".replace("", "-"), "ab".replace("", "-", 2), "a.".replace(".", "$&")], ["-a-b-", "-a-b", "a$&"])
---
# The method `format`.
eq(["{}{{{}}}".format(1, "a"), "{1}{0}{1}".format("a", "b"), "{x}{}".format([""], x = None)], ["1{a}", "bab", 'None[""]'])
eq("no fields".format(1, x = 2), "no fields")
---
"{} {0}".format(1)  ### cannot mix
---
"{0} {}".format(1)  ### cannot mix
---
"{} {}".format(1)  ### no replacement found for index 1
---
"{x}".format(y = 1)  ### missing argument 'x'
---
"{".format()  ### without its partner.*Write \{\{
---
"}".format()  ### without its partner
---
"{a.b}".format(a = 1)  ### invalid character '\.'
---
"ab".index("c")  ### substring not found
---
"ab".rindex("a", 1)  ### substring not found
---
"ab".split("")  ### empty separator.*elems
---
"ab".partition("")  ### empty separator
---
"ab".startswith(["a"])  ### want string or tuple of strings
---
"ab".endswith((1,))  ### got int, want string
---
"-".join([1])  ### got int, want string
---
"ab".find("a", "0")  ### got string, want int
---
"a".replace(old = "a", new = "b")  ### by position
---
"a".startwith("a")  ### Did you mean 'startswith'
---
"a".constructor  ### no field or method
