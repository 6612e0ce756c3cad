"""Tracing numbers.

Each operation appends (code, a, b) to a flat list, which the host takes in bulk. Python computes no values: the host
works them out when a comparison, or a number that outlived its trace, asks for one.
"""

from __future__ import annotations

import sys

from builtins import float  # noqa: UP029 (the real one, which a trace hides from scripts)

from karush._host import operations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    Unary = Callable[[Any], Any]
    Binary = Callable[[Any, Any], Any]

RIGHT_CONSTANT = 1
LEFT_CONSTANT = 2
BATCH = 16384
AS_NUMBER = "needs a variable as a plain number"
AS_TEXT = "turns a variable into text"
CODES = {name: 4 * index for index, name in enumerate(operations.split())}


class Recording:
    """The host's side of one trace."""

    def __init__(
        self, feed: Callable[[list[float]], bool | None], value: Callable[[int], float], refuse: Callable[[str], None]
    ) -> None:
        self.feed = feed
        self.value = value
        self.refuse = refuse


_live: Recording | None = None
_pending: list[float] = []
_emit = _pending.extend
_last_node = 0
_batch_end = 0
_pausing = False
# GraalPy may lose the frames that lie beyond a call of the host, so those of a pause are noted before it.
paused_at: list[tuple[str, int]] = []


def calls_under_way() -> list[tuple[str, int]]:
    """Files and lines, innermost first."""
    places = []
    frame = sys._getframe()
    while frame is not None:
        places.append((frame.f_code.co_filename, frame.f_lineno))
        frame = frame.f_back
    return places


def _flush() -> bool | None:
    """Hands the pending operations over. The answer is the outcome of the last one, if that is a comparison."""
    global _live, _batch_end
    if _pausing:
        paused_at.extend(calls_under_way())
    outcome = _live.feed(_pending) if _live else None
    paused_at.clear()
    _pending.clear()
    _batch_end = _last_node + BATCH
    if outcome is None:
        _live = None
    return outcome


def _record(code: int, a: float, b: float) -> Traced:
    global _last_node
    _emit((code, a, b))
    result = Traced()
    result.recording = _live
    result.node = _last_node = _last_node + 1
    if _last_node > _batch_end:
        _flush()
    return result


def abandon(reason: str) -> None:
    """Spoils the trace. The function runs on with plain numbers, so that it leaves no state half updated."""
    global _live
    _flush()
    if _live:
        _live.refuse(reason)
    _live = None


def is_live(value: object) -> bool:
    return type(value) is Traced and value.recording is _live


def plain(value: Any, reason: str = AS_NUMBER) -> Any:
    """The float that a tracing number stands for; any other value as it is."""
    if type(value) is not Traced:
        return value
    if value.recording is _live:
        abandon(reason)
    return value.recording.value(value.node)


def unary(name: str, plainly: Unary) -> Unary:
    code = CODES[name]

    def apply(a: Any, /) -> Any:
        if type(a) is not Traced:
            return plainly(a)
        return _record(code, a.node, 0) if a.recording is _live else plainly(plain(a))

    return apply


def binary(name: str, plainly: Binary) -> Binary:
    code = CODES[name]

    def apply(a: Any, b: Any, /) -> Any:
        left, right = is_live(a), is_live(b)
        if left and right:
            return _record(code, a.node, b.node)
        other = b if left else a
        if not (left or right) or isinstance(other, complex):
            return plainly(plain(a), plain(b))
        if not isinstance(other, (int, float)):
            return NotImplemented
        if left:
            return _record(code + RIGHT_CONSTANT, a.node, float(b))
        return _record(code + LEFT_CONSTANT, float(a), b.node)

    return apply


def _operators(name: str, plainly: Binary) -> tuple[Binary, Binary]:
    """An operator and its reflection. Nearly all of a trace's time is spent here, so `_record` is written out."""
    code = CODES[name]
    right_constant, left_constant = code + RIGHT_CONSTANT, code + LEFT_CONSTANT
    general = binary(name, plainly)

    def forward(a: Traced, b: Any) -> Any:
        global _last_node
        kind = type(b)
        if a.recording is not _live or _last_node > _batch_end:
            return general(a, b)
        if kind is Traced and b.recording is _live:
            _emit((code, a.node, b.node))
        elif kind is float or kind is int:
            _emit((right_constant, a.node, b))
        else:
            return general(a, b)
        result = Traced()
        result.recording = _live
        result.node = _last_node = _last_node + 1
        return result

    def reflected(b: Traced, a: Any) -> Any:
        global _last_node
        kind = type(a)
        if b.recording is not _live or _last_node > _batch_end or (kind is not float and kind is not int):
            return general(a, b)
        _emit((left_constant, a, b.node))
        result = Traced()
        result.recording = _live
        result.node = _last_node = _last_node + 1
        return result

    return forward, reflected


def _comparison(name: str, plainly: Binary) -> Any:
    emit = binary(name, plainly)

    def compare(a: Traced, b: Any) -> Any:
        node = emit(a, b)
        if type(node) is not Traced:
            return node
        outcome = _flush()
        return plain(node) != 0 if outcome is None else outcome

    return compare


def _on_plain(plainly: Callable[..., Any], reason: str = AS_NUMBER) -> Any:
    return lambda self, *details: plainly(plain(self, reason), *details)


def _whole(value: float) -> int:
    """Lets the result of `floor` or `round` serve as an index, as the int that it stands for would."""
    if not value.is_integer():
        raise TypeError(f"the float {value} cannot serve as an index")
    return int(value)


_round = unary("ROUND_EVEN", round)


class Traced:
    recording: Any
    node: int

    __add__, __radd__ = _operators("ADD", lambda a, b: a + b)
    __sub__, __rsub__ = _operators("SUBTRACT", lambda a, b: a - b)
    __mul__, __rmul__ = _operators("MULTIPLY", lambda a, b: a * b)
    __truediv__, __rtruediv__ = _operators("DIVIDE", lambda a, b: a / b)
    __floordiv__, __rfloordiv__ = _operators("FLOOR_DIVIDE", lambda a, b: a // b)
    __mod__, __rmod__ = _operators("MODULO", lambda a, b: a % b)
    __pow__, __rpow__ = _operators("POW", lambda a, b: a**b)
    __neg__ = unary("NEGATE", float.__neg__)
    __abs__ = unary("ABS", abs)
    __floor__ = unary("FLOOR", float.__floor__)
    __ceil__ = unary("CEIL", float.__ceil__)
    __trunc__ = unary("TRUNC", float.__trunc__)

    __lt__ = _comparison("LESS", lambda a, b: a < b)
    __le__ = _comparison("LESS_EQUAL", lambda a, b: a <= b)
    __gt__ = _comparison("GREATER", lambda a, b: a > b)
    __ge__ = _comparison("GREATER_EQUAL", lambda a, b: a >= b)
    __eq__ = _comparison("EQUAL", lambda a, b: a == b)
    __ne__ = _comparison("NOT_EQUAL", lambda a, b: a != b)

    __float__ = _on_plain(float)
    __int__ = _on_plain(int)
    __index__ = _on_plain(_whole)
    __hash__ = _on_plain(hash, "uses a variable as a key")
    __repr__ = _on_plain(repr, AS_TEXT)
    __format__ = _on_plain(format, AS_TEXT)
    __reduce_ex__ = _on_plain(lambda value, _protocol: (float, (value,)))
    as_integer_ratio = _on_plain(float.as_integer_ratio)
    is_integer = _on_plain(float.is_integer)
    hex = _on_plain(float.hex, AS_TEXT)

    # Makes `isinstance(x, float)` hold, which vector classes and argument checks rely on.
    __class__: Any = property(lambda _: float)
    real = property(lambda self: +self)
    imag = 0.0

    def __pos__(self) -> Any:
        return self if self.recording is _live else plain(self)

    conjugate = __copy__ = __pos__

    def __deepcopy__(self, _memo: object) -> Any:
        return +self

    def __bool__(self) -> bool:
        return self != 0

    def __divmod__(self, other: Any) -> tuple[Any, Any]:
        return self // other, self % other

    def __rdivmod__(self, other: Any) -> tuple[Any, Any]:
        return other // self, other % self

    def __round__(self, digits: int | None = None) -> Any:
        if self.recording is not _live:
            return round(plain(self), digits)
        return _round(self * 10.0**digits) / 10.0**digits if digits else _round(self)


def begin(feed: Any, value: Any, refuse: Any, count: int, pause: int) -> list[Traced]:
    """Opens a trace. Its first batch ends with the node `pause`, unless that is negative."""
    global _live, _last_node, _batch_end, _pausing
    _pausing = pause >= 0
    _live = Recording(feed, value, refuse)
    _pending.clear()
    _last_node = count - 1
    _batch_end = count + BATCH if pause < 0 else pause - 1
    inputs: list[Traced] = []
    for node in range(count):
        number = Traced()
        number.recording = _live
        number.node = node
        inputs.append(number)
    return inputs


def end(result: object, simplify: Unary) -> object:
    """Closes the trace, and returns the result with the node of each number in its place."""
    global _live

    def nodes(value: Any) -> object:
        kind = type(value)
        if kind is Traced and value.recording is _live:
            return value.node
        if kind is list or kind is tuple:
            return [nodes(item) for item in value]
        if isinstance(value, (int, float)):
            return _record(CODES["CONSTANT"], float(value), 0).node
        if isinstance(value, dict):
            return {key: nodes(item) for key, item in value.items()}
        simpler = simplify(value)
        return value if simpler is value else nodes(simpler)

    try:
        return nodes(result) if _live else None
    finally:
        _flush()
        _live = None
