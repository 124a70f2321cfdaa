"""Starlark's mapping type, and when it can be changed.

<!-- bzldoc: builtin -->
"""

def _dict():
    """A mapping that keeps its keys in the order in which they were first added.

    That order is guaranteed, so a command line built from a dictionary is the same in every build. Equality ignores it.

    ```starlark run
    defaults = {"opt": "0", "lang": "c"}
    defaults | {"opt": "2", "pic": "1"}  # => {"opt": "2", "lang": "c", "pic": "1"}
    dict(defaults, lang = "c++")["lang"]  # => "c++"
    {value: key for key, value in defaults.items()}  # => {"0": "opt", "c": "lang"}
    "opt" in defaults  # => True
    defaults["arch"]  # error: not found
    ```

    A key can be a string, number, tuple, label, file or any other value that cannot change. A list cannot be one.

    There are two times when a dictionary refuses to be changed:

    - **Once it is frozen.** All that a `.bzl` file's globals hold is frozen when the file has loaded, default arguments
      too. So are attribute values, and providers from other targets. Make a copy with `dict(d)` or `|`.
    - **While a loop runs over it.** Loop over [`dict.keys`] or [`dict.items`], which are copies.

    ```starlark run
    env = {"CC": "gcc", "CFLAGS": ""}
    [env.pop(key) for key in env if not env[key]]  # error: loop
    [env.pop(key) for key in env.keys() if not env[key]]
    env  # => {"CC": "gcc"}
    ```
    """

def _clear():
    """Removes every entry.

    All who share the dictionary see it become empty. To start afresh without touching theirs, assign `{}`.

    ```starlark run
    pending = {"a": 1}
    alias = pending
    pending.clear()
    alias  # => {}
    ```

    Returns:
        (None): Nothing.
    """

def _get(key, default = None):
    """Looks up a key that may be absent.

    A key that is present with the value `None` gives `None`, not the default. Callers of a macro often pass `None` to
    mean "not set", so write `or` there.

    ```starlark run
    kwargs = {"tags": None}
    kwargs.get("size", "small")  # => "small"
    kwargs.get("tags", [])  # => None
    (kwargs.get("tags") or []) + ["manual"]  # => ["manual"]
    ```

    Args:
        key (any, positional-only): The key to look for.
        default (any): The result if it is absent. Nothing is stored.

    Returns:
        (any): The key's value, or the default.
    """

def _items():
    """Lists the entries as pairs.

    ```starlark run
    defines = {"VERSION": "3", "DEBUG": "1"}
    ["-D%s=%s" % pair for pair in defines.items()]  # => ["-DVERSION=3", "-DDEBUG=1"]
    sorted(defines.items())[0]  # => ("DEBUG", "1")
    ```

    Returns:
        (list[tuple]): A new list of `(key, value)`, in the dictionary's order.
    """

def _keys():
    """Lists the keys.

    The result is a real list and not a view, so you can index it and add it to another. It also gives a short way to
    drop repeats and keep the order:

    ```starlark run
    {flag: None for flag in ["-g", "-O2", "-g"]}.keys()  # => ["-g", "-O2"]
    ```

    Returns:
        (list): A new list, in the dictionary's order.
    """

def _pop(key, default = None):
    """Removes an entry and gives its value.

    Starlark has no `del`, so this is how to delete. A macro uses it to take an argument out of `**kwargs` before passing
    the rest on, which is safe because each call gets its own `kwargs`.

    ```starlark run
    kwargs = {"tags": ["slow"], "size": "large"}
    kwargs.pop("tags", []) + ["manual"]  # => ["slow", "manual"]
    kwargs  # => {"size": "large"}
    kwargs.pop("tags")  # error: tags
    ```

    Args:
        key (any, positional-only): The key to remove.
        default (any, default = unbound): The result if it is absent. Without one, an absent key is an error.

    Returns:
        (any): The value that was removed, or the default.
    """

def _popitem():
    """Removes the oldest entry and gives it.

    Python removes the newest. Here a dictionary works as a queue without repeats.

    ```starlark run
    queue = {"first": 1, "second": 2}
    queue.popitem()  # => ("first", 1)
    {}.popitem()  # error: empty
    ```

    Returns:
        (tuple): The key and its value.
    """

def _setdefault(key, default = None):
    """Gives a key's value, after storing a default if the key was absent.

    It is the usual way to sort things into groups.

    ```starlark run
    def by_ending(names):
        groups = {}
        for name in names:
            groups.setdefault(name[-1], []).append(name)
        return groups

    by_ending(["a.c", "a.h", "b.c"])  # => {"c": ["a.c", "b.c"], "h": ["a.h"]}
    ```

    Args:
        key (any, positional-only): The key to look for.
        default (any): The value to store if it is absent.

    Returns:
        (any): The value that the dictionary now holds, not a copy.
    """

def _update(pairs = [], **kwargs):
    """Adds entries, and overwrites those with the same keys.

    It changes the dictionary and returns nothing. For a merged copy, use `|`. Neither one merges nested values, and an
    overwritten key keeps its place in the order.

    ```starlark run
    env = {"CC": "gcc", "LANG": "C"}
    env.update({"TZ": "UTC"}, CC = "clang")  # => None
    env.items()  # => [("CC", "clang"), ("LANG", "C"), ("TZ", "UTC")]
    ```

    Args:
        pairs (dict | sequence[tuple], positional-only): Another dictionary, or `(key, value)` pairs.
        **kwargs: More entries, with their names as keys. They are applied last.

    Returns:
        (None): Nothing.
    """

def _values():
    """Lists the values, repeats included.

    ```starlark run
    srcs = {"linux": ["epoll.c"], "macos": ["kqueue.c"]}
    [src for group in srcs.values() for src in group]  # => ["epoll.c", "kqueue.c"]
    ```

    Returns:
        (list): A new list, in the dictionary's order. The values themselves are not copied.
    """

dict = struct(
    TYPEDEF = _dict,
    clear = _clear,
    get = _get,
    items = _items,
    keys = _keys,
    pop = _pop,
    popitem = _popitem,
    setdefault = _setdefault,
    update = _update,
    values = _values,
)
