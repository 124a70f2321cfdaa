"""Collects values over a dependency graph without copying them.

<!-- bzldoc: builtin -->
"""

def _depset():
    """A set made of its own items and of other depsets.

    If each of a thousand libraries in a chain copied its dependencies' files into a list, Bazel would hold half a
    million entries. A depset only points to those below it, so each library pays for its own files.

    ```starlark run
    base = depset(["base.h"])
    net = depset(["net.h"], transitive = [base])
    disk = depset(["disk.h"], transitive = [base])
    app = depset(["app.h"], transitive = [net, disk])
    sorted(app.to_list())  # => ["app.h", "base.h", "disk.h", "net.h"]
    ```

    Make one with `depset(direct = None, order = "default", *, transitive = None)`:

    | Argument | Takes |
    | --- | --- |
    | `direct` | A list of items. They must all have one type, and be values that cannot change. |
    | `order` | The order in which the items come out. See [`depset.to_list`]. |
    | `transitive` | A list of depsets, whose items are included. |

    Gather the dependencies' depsets in a list and make one call. Wrapping the result again in each round of a loop
    builds a deep chain, which is slow to walk.

    A depset cannot be changed, counted, searched or looped over. You can ask whether it is empty. Two depsets are not
    equal just because their items are.

    ```starlark run
    headers = depset(["a.h"])
    bool(headers)  # => True
    bool(depset())  # => False
    depset(["a.h", "b.h"]) == depset(["a.h", "b.h"])  # => False
    len(headers)  # error: depset
    [name for name in headers]  # error: not iterable
    depset([["a.h"]])  # error: mutable
    depset([1], transitive = [headers])  # error: type
    ```

    You seldom need the items. The `inputs` of [`ctx.actions.run`], [`Args.add_all`], [`ctx.runfiles`] and
    [`DefaultInfo`] all take the depset as it is.
    """

def _to_list():
    """Lists the items, each once.

    It walks the whole graph below, which is the cost that a depset exists to avoid. That is fine in a binary or a test.
    In a library rule it happens again at every level.

    | `order` | An item comes | Suits |
    | --- | --- | --- |
    | `"default"` | In an order that is the same in every build, but is not promised | Inputs, runfiles |
    | `"postorder"` | After those of the depsets below it | Scripts that must load their dependencies first |
    | `"preorder"` | Before those below it, where it is first reached | Search paths in which the nearest wins |
    | `"topological"` | Only after those of every depset above it | A linker's libraries |

    ```starlark run
    def diamond(order):
        base = depset(["base"], order = order)
        net = depset(["net"], transitive = [base], order = order)
        disk = depset(["disk"], transitive = [base], order = order)
        return depset(["app"], transitive = [net, disk], order = order).to_list()

    diamond("postorder")  # => ["base", "net", "disk", "app"]
    diamond("preorder")  # => ["app", "net", "base", "disk"]
    diamond("topological")  # => ["app", "net", "disk", "base"]
    ```

    Use one order all the way down. Only `"default"` can be combined with another:

    ```starlark run
    below = depset(["a"], order = "preorder")
    depset(["b"], transitive = [below], order = "postorder")  # error: incompatible
    ```

    Returns:
        (list): A new list, which you may change.
    """

depset = struct(TYPEDEF = _depset, to_list = _to_list)
