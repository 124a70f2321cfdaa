# Bazel accepts types from 8.8, and does not check them.
type Pair[T] = tuple[T, ...]
count: int = 2
later: str
def first[T](items: list[T] | None, *rest: int, **options: Any) -> T:
    return cast(list[T], items)[0]
eq(first([count]), 2)
