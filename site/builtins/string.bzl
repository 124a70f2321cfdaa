"""Starlark's text type, and where it parts from Python's.

<!-- bzldoc: builtin -->
"""

def _string():
    r"""An immutable piece of text. Every method returns a new value.

    ```starlark run
    name = "lib" + "z" * 2
    name[0], name[-1], name[3:], name[::-1]  # => ("l", "z", "zz", "zzbil")
    "ib" in name  # => True
    "%s has %d files: %r" % (name, 2, ["a", "b"])  # => 'libzz has 2 files: ["a", "b"]'
    r"a\n" == "a\\n"  # => True
    ```

    If you come from Python, expect these differences:

    - A string cannot be looped over. Use [`string.elems`].
    - Bazel counts UTF-8 bytes, not characters, so a slice can cut a letter in half. Case and the `is…` tests know only
      ASCII.
    - There are no f-strings and no regular expressions, and neither `%` nor [`string.format`] can pad or round.
    - Two literals side by side are not joined. Write the `+`.
    - Arguments are passed by position. Only `split` and `rsplit` take names, and not in Bazel 7.

    ```starlark run
    len("é")  # => 2
    [c for c in "abc"]  # error: not iterable
    "%03d" % 7  # error: unsupported format character
    ("000" + str(7))[-3:]  # => "007"
    ```
    """

def _capitalize():
    """Makes the first letter upper case, and all the others lower case.

    ```starlark run
    "release notes".capitalize()  # => "Release notes"
    name = "httpServer"
    name.capitalize()  # => "Httpserver"
    name[:1].upper() + name[1:]  # => "HttpServer"
    ```

    Returns:
        (string): The changed copy.
    """

def _count(sub, start = 0, end = None):
    """Counts how often a piece of text occurs, without overlaps.

    ```starlark run
    "../" * "app/ui/icons".count("/")  # => "../../"
    "aaaa".count("aa")  # => 2
    "a/b/c".count("/", 2)  # => 1
    ```

    Args:
        sub (string, positional-only): The text to count. The empty string is found once more than the length.
        start (int | None, positional-only): Where to begin, as in a slice.
        end (int | None, positional-only): Where to stop, as in a slice.

    Returns:
        (int): The number of occurrences.
    """

def _elems():
    """Takes the string apart, so that you can loop over it.

    ```starlark run
    "".join([c if c.isalnum() else "_" for c in "my-lib.v2".elems()])  # => "my_lib_v2"
    len("é".elems())  # => 2
    ```

    Returns:
        (sequence[string]): One string for each byte.
    """

def _endswith(sub, start = 0, end = None):
    """Tests how the string ends.

    It suits endings with two dots, for which a file's `extension` gives only the last part.

    ```starlark run
    "src.tar.gz".endswith((".tar.gz", ".tgz"))  # => True
    "src.tar.gz".endswith(".tar", 0, -3)  # => True
    "src.tar.gz".endswith([".gz"])  # error: tuple
    ```

    Args:
        sub (string | tuple[string], positional-only): The ending, or several of which one must match. Convert a list
            with `tuple()`.
        start (int | None, positional-only): Ignores what comes before this index.
        end (int | None, positional-only): Treats the string as ending before this index.

    Returns:
        (bool): Whether it ends that way.
    """

def _find(sub, start = 0, end = None):
    """Finds the first place where a piece of text occurs.

    Do not use the result as a condition: `-1` is true and `0` is false. To ask whether the text is there, use `in`.

    ```starlark run
    "a=b=c".find("=")  # => 1
    "a=b=c".find("=", 2)  # => 3
    bool("abc".find("z"))  # => True
    ```

    Args:
        sub (string, positional-only): The text to look for.
        start (int | None, positional-only): Where to begin, as in a slice.
        end (int | None, positional-only): Where to stop, as in a slice.

    Returns:
        (int): The index in the whole string, or `-1`.
    """

def _format(*args, **kwargs):
    """Fills the `{}` fields of a template.

    A field is empty, a position or a name, and nothing more: Python's `{:>8}`, `{!r}` and `{file.path}` all fail. Double
    a brace to keep it. For shell or JSON text, which is full of braces, `%` is easier to read.

    ```starlark run
    "{}-{}.zip".format("app", 3)  # => "app-3.zip"
    "{0}/{0}.h".format("zlib")  # => "zlib/zlib.h"
    "${{{name}}}".format(name = "HOME")  # => "${HOME}"
    "{:>8}".format(1)  # error: :>8
    ```

    Args:
        *args: The values for empty or numbered fields. One template cannot have both sorts. Spare values are ignored.
        **kwargs: The values for named fields.

    Returns:
        (string): The template with each field replaced by the `str()` of its value.
    """

def _index(sub, start = 0, end = None):
    """Finds the first place where a piece of text occurs, and fails if there is none.

    Starlark cannot catch the failure, and its message does not say what was missing. For a user's input, prefer
    [`string.find`] and a `fail` of your own.

    ```starlark run
    "//app:main".index(":")  # => 5
    "//app".index(":")  # error: not found
    ```

    Args:
        sub (string, positional-only): The text to look for.
        start (int | None, positional-only): Where to begin, as in a slice.
        end (int | None, positional-only): Where to stop, as in a slice.

    Returns:
        (int): The index in the whole string.
    """

def _isalnum():
    """Tests for ASCII letters and digits only. An underscore is neither.

    ```starlark run
    "arm64".isalnum()  # => True
    "x86_64".isalnum()  # => False
    "x86_64".replace("_", "").isalnum()  # => True
    ```

    Returns:
        (bool): The answer, which is false for the empty string.
    """

def _isalpha():
    """Tests for ASCII letters only.

    ```starlark run
    "beta".isalpha()  # => True
    "rc1".isalpha()  # => False
    "café".isalpha()  # => False
    ```

    Returns:
        (bool): The answer, which is false for the empty string.
    """

def _isdigit():
    """Tests for the digits 0 to 9 only.

    Call it before `int()`, which stops the build on anything that is not a number.

    ```starlark run
    [int(part) for part in "8.1.0rc2".split(".") if part.isdigit()]  # => [8, 1]
    "-1".isdigit()  # => False
    ```

    Returns:
        (bool): The answer, which is false for the empty string.
    """

def _islower():
    """Tests that there is a letter, and that none is upper case.

    To accept a string with no letters as well, compare it with its [`string.lower`].

    ```starlark run
    "rules_go2".islower()  # => True
    "2024".islower()  # => False
    ```

    Returns:
        (bool): The answer. Digits and punctuation do not count either way.
    """

def _isspace():
    r"""Tests for white space only.

    An empty line does not pass. To skip blank lines, test `line.strip()` instead.

    ```starlark run
    " \t\n".isspace()  # => True
    "".isspace()  # => False
    ```

    Returns:
        (bool): The answer.
    """

def _istitle():
    """Tests that every run of letters is one capital followed by lower case.

    It is not a test for CamelCase.

    ```starlark run
    "Release Notes".istitle()  # => True
    "ReleaseNotes".istitle()  # => False
    ```

    Returns:
        (bool): The answer, which is false if there is no letter.
    """

def _isupper():
    """Tests that there is a letter, and that none is lower case.

    ```starlark run
    "USE_SSE2".isupper()  # => True
    "_".isupper()  # => False
    ```

    Returns:
        (bool): The answer. Digits and punctuation do not count either way.
    """

def _join(elements):
    """Puts this string between the given ones.

    Nothing is converted for you. To join the files of a depset for a command line, use [`Args.add_joined`], which does
    not flatten it during analysis.

    ```starlark run
    ":".join(["bin", "usr/bin"])  # => "bin:usr/bin"
    ".".join([1, 2])  # error: string
    ".".join([str(n) for n in [1, 2]])  # => "1.2"
    ```

    Args:
        elements (iterable[string], positional-only): The strings. A dictionary gives its keys.

    Returns:
        (string): The joined text, which is empty if there are no elements.
    """

def _lower():
    """Makes the ASCII letters lower case.

    ```starlark run
    "Mac OS X".lower().startswith("mac")  # => True
    ```

    Returns:
        (string): The changed copy.
    """

def _lstrip(chars = None):
    """Removes characters from the start.

    The argument is a set of characters. To remove a prefix, use [`string.removeprefix`].

    ```starlark run
    "//app".lstrip("/")  # => "app"
    "lib/libz.a".lstrip("lib/")  # => "z.a"
    ```

    Args:
        chars (string | None, positional-only): The characters to remove, in any order and number. `None` means white
            space.

    Returns:
        (string): The rest, from the first other character.
    """

def _partition(sep):
    """Cuts the string in two at the first separator.

    There are always three parts, so unpacking them cannot fail as it can with [`string.split`].

    ```starlark run
    "OPTS=-Da=1".partition("=")  # => ("OPTS", "=", "-Da=1")
    "DEBUG".partition("=")  # => ("DEBUG", "", "")
    ```

    Args:
        sep (string, positional-only): The separator, which cannot be empty.

    Returns:
        (tuple): What comes before, the separator, and what comes after. With no separator, the whole string is first.
    """

def _removeprefix(prefix):
    """Removes a prefix once, if it is there.

    ```starlark run
    "lib/libz.a".removeprefix("lib/")  # => "libz.a"
    "1.4.0".removeprefix("v")  # => "1.4.0"
    ```

    Args:
        prefix (string, positional-only): The exact text. If its absence is a mistake, check with [`string.startswith`].

    Returns:
        (string): The rest, or the whole string.
    """

def _removesuffix(suffix):
    """Removes a suffix once, if it is there.

    ```starlark run
    "parser_test.py".removesuffix(".py")  # => "parser_test"
    "a.gz.gz".removesuffix(".gz")  # => "a.gz"
    ```

    Args:
        suffix (string, positional-only): The exact text.

    Returns:
        (string): What comes before it, or the whole string.
    """

def _replace(old, new, count = -1):
    """Replaces a piece of text wherever it occurs.

    That includes places that you did not mean, so change a file's extension with [`string.removesuffix`].

    ```starlark run
    "com.example.app".replace(".", "/")  # => "com/example/app"
    "a-b-c".replace("-", ":", 1)  # => "a:b-c"
    "net.core/io.c".replace(".c", ".o")  # => "net.oore/io.o"
    ```

    Args:
        old (string, positional-only): The text to look for, taken literally.
        new (string, positional-only): What to put in its place.
        count (int, positional-only): The most replacements to make, from the left. A negative number means all.

    Returns:
        (string): The changed copy.
    """

def _rfind(sub, start = 0, end = None):
    """Finds the last place where a piece of text occurs.

    Check for `-1` before you slice with the result, since that is a valid index too.

    ```starlark run
    "a/b/c.txt".rfind("/")  # => 3
    name = "README"
    name[:name.rfind(".")]  # => "READM"
    ```

    Args:
        sub (string, positional-only): The text to look for.
        start (int | None, positional-only): The left edge of the part to search.
        end (int | None, positional-only): Its right edge, where the search begins.

    Returns:
        (int): The index, counted from the left, or `-1`.
    """

def _rindex(sub, start = 0, end = None):
    """Finds the last place where a piece of text occurs, and fails if there is none.

    ```starlark run
    "app.min.js".rindex(".")  # => 7
    "README".rindex(".")  # error: not found
    ```

    Args:
        sub (string, positional-only): The text to look for.
        start (int | None, positional-only): The left edge of the part to search.
        end (int | None, positional-only): Its right edge, where the search begins.

    Returns:
        (int): The index, counted from the left.
    """

def _rpartition(sep):
    """Cuts the string in two at the last separator.

    It splits a path into folder and name, even one with no folder. It is a trap for extensions: with no dot, the name
    lands where you expect the extension.

    ```starlark run
    "a/b/c.txt".rpartition("/")  # => ("a/b", "/", "c.txt")
    "README".rpartition(".")  # => ("", "", "README")
    ```

    Args:
        sep (string, positional-only): The separator, which cannot be empty.

    Returns:
        (tuple): What comes before, the separator, and what comes after. With no separator, the whole string is last.
    """

def _rsplit(sep, maxsplit = None):
    """Splits at a separator, counting from the right.

    It differs from [`string.split`] when you limit the cuts. This drops an extension, and copes with a name that has none:

    ```starlark run
    "app.min.js".rsplit(".", 1)  # => ["app.min", "js"]
    "README".rsplit(".", 1)[0]  # => "README"
    ```

    Args:
        sep (string): The separator, which cannot be empty.
        maxsplit (int, default = unbound): The most cuts to make. Leave it out for no limit.

            Changed in 9.0: `None` is no longer accepted.

    Returns:
        (list[string]): The pieces, from left to right.
    """

def _rstrip(chars = None):
    """Removes characters from the end.

    The argument is a set of characters. To remove a suffix, use [`string.removesuffix`].

    ```starlark run
    "https://example.com//".rstrip("/")  # => "https://example.com"
    "copy.py".rstrip(".py")  # => "co"
    ```

    Args:
        chars (string | None, positional-only): The characters to remove, in any order and number. `None` means white
            space.

    Returns:
        (string): The string up to the last other character.
    """

def _split(sep, maxsplit = None):
    """Splits at a separator.

    Unlike in Python, the separator is required, and there is no mode that treats a run of spaces as one. Filter out the
    empty pieces yourself.

    ```starlark run
    "8.1.0".split(".")  # => ["8", "1", "0"]
    "k=a=b".split("=", 1)  # => ["k", "a=b"]
    "".split(",")  # => [""]
    [word for word in "-O2  -g".split(" ") if word]  # => ["-O2", "-g"]
    ```

    Args:
        sep (string): The separator, which cannot be empty.
        maxsplit (int, default = unbound): The most cuts to make, from the left. Leave it out for no limit.

            Changed in 9.0: `None` is no longer accepted.

    Returns:
        (list[string]): The pieces: always at least one.
    """

def _splitlines(keepends = False):
    r"""Splits text into lines.

    It is better than [`string.split`] for a file or a program's output: it knows Windows line ends, and a final newline
    does not add an empty line.

    ```starlark run
    "a\r\nb\n".splitlines()  # => ["a", "b"]
    "a\r\nb\n".split("\n")  # => ["a\r", "b", ""]
    "a\nb".splitlines(True)  # => ["a\n", "b"]
    ```

    Args:
        keepends (bool, positional-only): Whether each line keeps its line end.

    Returns:
        (sequence[string]): The lines.
    """

def _startswith(sub, start = 0, end = None):
    """Tests how the string begins.

    When you test for a folder, include the slash.

    ```starlark run
    ":lib".startswith(("//", ":", "@"))  # => True
    "testdata/a.txt".startswith("test")  # => True
    "testdata/a.txt".startswith("test/")  # => False
    ```

    Args:
        sub (string | tuple[string], positional-only): The beginning, or several of which one must match. Convert a list
            with `tuple()`.
        start (int | None, positional-only): Treats the string as beginning at this index.
        end (int | None, positional-only): Ignores everything from this index on.

    Returns:
        (bool): Whether it begins that way.
    """

def _strip(chars = None):
    r"""Removes characters from both ends.

    Bazel 7 counts the byte `0xA0` as white space, and so damages a final letter such as `à`. For text that may not be
    ASCII, list the characters yourself.

    ```starlark run
    " 1.2.3\n".strip()  # => "1.2.3"
    "/usr/lib/".strip("/")  # => "usr/lib"
    "voilà\n".strip(" \t\r\n")  # => "voilà"
    ```

    Args:
        chars (string | None, positional-only): The characters to remove, in any order and number. `None` means white
            space.

    Returns:
        (string): The middle.
    """

def _title():
    """Gives every run of letters one capital, followed by lower case.

    A digit or an apostrophe ends a run too.

    ```starlark run
    "http_server".title().replace("_", "")  # => "HttpServer"
    "user's i18n".title()  # => "User'S I18N"
    ```

    Returns:
        (string): The changed copy.
    """

def _upper():
    """Makes the ASCII letters upper case.

    ```starlark run
    "net/http.h".upper().replace("/", "_").replace(".", "_")  # => "NET_HTTP_H"
    ```

    Returns:
        (string): The changed copy.
    """

string = struct(
    TYPEDEF = _string,
    capitalize = _capitalize,
    count = _count,
    elems = _elems,
    endswith = _endswith,
    find = _find,
    format = _format,
    index = _index,
    isalnum = _isalnum,
    isalpha = _isalpha,
    isdigit = _isdigit,
    islower = _islower,
    isspace = _isspace,
    istitle = _istitle,
    isupper = _isupper,
    join = _join,
    lower = _lower,
    lstrip = _lstrip,
    partition = _partition,
    removeprefix = _removeprefix,
    removesuffix = _removesuffix,
    replace = _replace,
    rfind = _rfind,
    rindex = _rindex,
    rpartition = _rpartition,
    rsplit = _rsplit,
    rstrip = _rstrip,
    split = _split,
    splitlines = _splitlines,
    startswith = _startswith,
    strip = _strip,
    title = _title,
    upper = _upper,
)
