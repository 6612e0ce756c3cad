"""What the host needs to make and read Python values."""

from __future__ import annotations

import builtins
import sys
from builtins import float  # noqa: UP029 (the real one, which a trace hides from scripts)

from karush import _numerics, _tracing
from karush._values import KarushError, Record, Result, SparseMatrix, Table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, NoReturn


def _maker(kind: str, not_unpacked: str, *names: str) -> Callable[..., Record]:
    make = {"record": Record, "table": Table, "result": Result, "sparse": SparseMatrix}[kind]

    def made(*values: object) -> Record:
        record = make(zip(names, values))  # noqa: B905 (the host gives as many of each)
        if not_unpacked:
            object.__setattr__(record, "_by_name_alone", tuple(not_unpacked.split()))
        return record

    return made


def _fail(message: str) -> NoReturn:
    raise KarushError(message)


def _plain(value: Any) -> object:
    """The number, text, list or dict that an unusual value stands for; failing that, the value itself."""
    if value is None or callable(value) or isinstance(value, (str, bytes, dict, complex)):
        return value
    if hasattr(value, "__fspath__"):
        return value.__fspath__()
    if hasattr(value, "keys"):
        return dict(value)
    if hasattr(value, "__iter__"):
        return value if isinstance(value, (set, frozenset)) else list(value)
    if hasattr(value, "__float__"):
        return float(value)
    return getattr(value, "__dict__", value)


def _frames(error: BaseException | None) -> list[object]:
    """Files and lines in turn, innermost first: those of an exception, or else of the calls under way."""
    places: list[tuple[str, int]] = []
    if error is None:
        places = _tracing.paused_at or _tracing.calls_under_way()
    else:
        step = error.__traceback__
        while step is not None:
            places.append((step.tb_frame.f_code.co_filename, step.tb_lineno))
            step = step.tb_next
        places.reverse()
    return [part for place in places for part in place]


def _begin(feed: object, value: object, refuse: object, count: int, pause: int) -> object:
    _numerics.adapt_builtins(True)
    return _tracing.begin(feed, value, refuse, count, pause)


def _end(result: object) -> object:
    try:
        return _tracing.end(result, _plain)
    finally:
        _numerics.adapt_builtins(False)


def _enter_script(path: str, folder: str | None, arguments: list[str], is_program: bool) -> None:
    # A class looks its module up by name, so the module answers to both.
    main = sys.modules["__loaded__"] = sys.modules["__main__"]
    main.__name__ = "__main__" if is_program else "__loaded__"
    sys.argv = [path, *arguments]
    main.__file__ = path
    if folder is not None and folder not in sys.path:
        sys.path.insert(0, folder)


def _define_exit() -> None:
    """The `site` module would define these, but it is slow to load."""
    builtins.__dict__.update(exit=sys.exit, quit=sys.exit)


exports: dict[str, Callable[..., object] | None] = {
    "none": None,
    "list": lambda *items: [*items],
    "maker": _maker,
    "fail": _fail,
    "plain": _plain,
    "isTraced": lambda value: type(value) is _tracing.Traced,
    "isRecord": lambda value: type(value).__name__ == "SimpleNamespace" or hasattr(value, "__dataclass_fields__"),
    "frames": _frames,
    "begin": _begin,
    "end": _end,
    "abandon": _tracing.abandon,
    "enterScript": _enter_script,
    "defineExit": _define_exit,
}
