"""The kinds of value that the toolbox returns."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


class KarushError(ValueError):
    """A problem that the toolbox refuses, or a function that fails at the start point."""

    __module__ = "karush"


class Record(dict[str, "Any"]):
    """A dict whose entries are attributes too."""

    def __getattr__(self, name: str) -> Any:
        key = "lambda" if name == "lambda_" else name
        if key not in self:
            raise AttributeError(f"there is no field '{name}'; the fields are {', '.join(self.keys())}")
        return self[key]

    def __setattr__(self, name: str, value: object) -> None:
        self[name] = value


class Table(Record):
    """A record whose names may also be written in another letter case, where that fits just one."""

    def __missing__(self, name: object) -> Any:
        alike = [key for key in self if key.casefold() == str(name).casefold()]
        if len(alike) != 1:
            raise KeyError(f"there is no column '{name}'; the columns are {', '.join(self)}")
        return self[alike[0]]

    def __getattr__(self, name: str) -> Any:
        try:
            return self["lambda" if name == "lambda_" else name]
        except KeyError as missing:
            raise AttributeError(*missing.args) from None


class Result(Record):
    """A record that unpacks, and can be indexed, in the order of its fields, but for those that go by name alone."""

    _by_name_alone: tuple[str, ...] = ()

    def __iter__(self) -> Iterator[Any]:
        return iter([value for name, value in self.items() if name not in self._by_name_alone])

    def __getitem__(self, key: str | int | slice) -> Any:
        return super().__getitem__(key) if isinstance(key, str) else tuple(self)[key]


class SparseMatrix(Record):
    """An m by n matrix that has v[k] in row i[k] and column j[k]."""

    def toarray(self) -> list[list[float]]:
        rows = [[0.0] * self.n for _ in range(self.m)]
        for i, j, v in zip(self.i, self.j, self.v, strict=True):
            rows[i][j] += v
        return rows
