"""JSON and plans, a piece at a time.

One long call into `json` or pydantic holds the interpreter, and so the window, even from another thread.
"""

import json
import json.decoder
import json.scanner
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields
from functools import cache, partial
from itertools import islice
from typing import Any, TypeVar, get_type_hints

T = TypeVar("T")
_AT_ONCE = 400
_NUMBERS = {
    **dict.fromkeys(("lots", "made", "amount"), (0, 10**200)),
    **dict.fromkeys(("place", "position"), (0, 10**12)),
    **dict.fromkeys(("period", "deliveries"), (1, 10**6)),
    "copy": (1, 10**12),
    "not_before": (-(10**15), 10**15),
}


def pieces(values: Iterable[T], size: int = _AT_ONCE) -> Iterator[list[T]]:
    rest = iter(values)
    return iter(lambda: list(islice(rest, size)), [])


def parsed(content: bytes) -> Any:
    """As `json.loads`. Python walks the outer levels, and C reads each element of an array."""
    module: Any = json.decoder
    scanner: Any = json.scanner
    decoder = module.JSONDecoder()
    scan_element = decoder.scan_once
    decoder.parse_array = lambda place, _: module.JSONArray(place, scan_element)
    decoder.scan_once = scanner.py_make_scanner(decoder)
    return decoder.decode(content.decode(json.detect_encoding(content), "surrogatepass"))


def written(value: Any) -> str:
    """As compact `json.dumps`."""
    if isinstance(value, dict) and len(value) <= _AT_ONCE:
        return "{" + ",".join(f"{_dumps(key)}:{written(each)}" for key, each in value.items()) + "}"
    if isinstance(value, dict):
        return "{" + ",".join(_dumps(dict(piece))[1:-1] for piece in pieces(value.items())) + "}"
    if isinstance(value, list | tuple) and len(value) > _AT_ONCE:
        return "[" + ",".join(_dumps(piece)[1:-1] for piece in pieces(value)) + "]"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[" + ",".join(map(written, value)) + "]"
    return _dumps(value)


def _dumps(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"))


@cache
def _adapters(plan_type: Any) -> dict[str, Any]:
    from pydantic import TypeAdapter  # slow to load

    hints = get_type_hints(plan_type)
    return {field.name: TypeAdapter(hints[field.name]) for field in fields(plan_type)}


def _converted(value: Any, convert: Any) -> Any:
    if isinstance(value, Mapping) and value:
        return {key: each for piece in pieces(value.items()) for key, each in convert(dict(piece)).items()}
    if isinstance(value, list | tuple) and value:
        return tuple(each for piece in pieces(value) for each in convert(tuple(piece)))
    return convert(value)


def plain_plan(plan: Any) -> dict[str, Any]:
    return {
        name: _converted(getattr(plan, name), partial(adapter.dump_python, mode="json"))
        for name, adapter in _adapters(plan.__class__).items()
    }


def typed_plan(plan_type: Any, plain: Any) -> Any:
    """Raises ValueError."""
    adapters = _adapters(plan_type)
    if not isinstance(plain, dict) or plain.keys() - adapters.keys():
        raise ValueError("a plan has parts that do not belong to it")
    typed = {name: _converted(value, adapters[name].validate_python) for name, value in plain.items()}
    _check_numbers(plain)
    return plan_type(**typed)


def _check_numbers(value: Any, name: str = "") -> None:
    """No solver or hand edit gives other numbers, so evaluators and pictures need not expect them."""
    if isinstance(value, list):
        for each in value:
            _check_numbers(each, name)
    elif isinstance(value, dict):
        for key, each in value.items():
            _check_numbers(each, name if name in ("lots", "made", "deliveries") else key)
    elif name in _NUMBERS and value is not None:
        least, most = _NUMBERS[name]
        if type(value) is not int or not least <= value <= most:
            raise ValueError(f"a plan has an impossible number for {name}")
