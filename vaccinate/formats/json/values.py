"""Parsing JSON with its numbers kept as typed, and finding vertex names in the parsed values."""

import json
import re
from collections import Counter
from functools import lru_cache
from typing import Any

from vaccinate.core.errors import LimitExceeded, VaccinateError
from vaccinate.formats.draft import first_of
from vaccinate.formats.limits import MAX_CELLS, MAX_EDGES, MAX_VERTICES
from vaccinate.formats.messages import shown, syntax_error

_SPACE = re.compile(r"(?:\s|(?://|#)[^\r\n]*+)*+")
_MAX_LISTS = MAX_VERTICES + MAX_EDGES + 100
Record = dict[str, Any]


class Number(str):
    """A JSON number, kept as the text that was typed."""

    __slots__ = ()


def is_json(text: str) -> bool:
    return bool(re.match(_SPACE.pattern + r'(?:\{\s*+["\'}/]|\[\s*+(?:[{\["]|\]\s*+\Z))', text))


def parse_json(text: str) -> Any:
    """Parse a JSON text. Several values in a row, as in JSON Lines, become a list."""
    _check_size(text)
    shared = lru_cache(1000)(Number)
    decoder = json.JSONDecoder(
        parse_int=shared,
        parse_float=shared,
        parse_constant=lambda constant: None if constant == "NaN" else constant,
        object_pairs_hook=_without_repeats,
    )
    values, position = [], 0
    try:
        while (space := _SPACE.match(text, position)) and space.end() < len(text):
            value, position = decoder.raw_decode(text, space.end())
            values.append(value)
        if re.search(r"\\u[dD][89a-fA-F]", text):
            json.dumps(values, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        raise syntax_error("JSON", error.lineno, cause[0].lower() + cause[1:]) from None
    except UnicodeEncodeError:
        raise VaccinateError("The JSON holds half of a \\u surrogate pair, which is no character.") from None
    except RecursionError:
        raise LimitExceeded("The JSON is nested too deeply: past 400 levels, list nodes and edges instead.") from None
    return values[0] if len(values) == 1 else values


def _check_size(text: str) -> None:
    """Refuse JSON with too many values before parsing it, which takes up to sixty times its size in memory."""
    for mark, most, kind in (("[", _MAX_LISTS, "lists"), ("{", 2 * _MAX_LISTS, "objects"), (",", MAX_CELLS, "values")):
        one = rf'(?:[^"\{mark}]++|"(?:[^"\\]++|\\.)*+")*+\{mark}'
        if text.count(mark) > most and re.match(rf"(?:{one}){{{most + 1}}}+", text):
            raise LimitExceeded(f"The JSON has more than the limit of {most:,} {kind}.")


def _without_repeats(pairs: list[tuple[str, Any]]) -> Record:
    record = dict(pairs)
    if len(record) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise VaccinateError(f"A JSON object has the key {shown(key)} twice.")
    return record


def flattened(record: Record) -> Record:
    """Copy a record with its keys in lower case, and with those nested under "data" and the like moved up."""
    flat = {key.strip().lower(): value for key, value in record.items()}
    for key in ("data", "attributes", "metadata", "properties"):
        if isinstance(inner := flat.get(key), dict):
            flat = {name.strip().lower(): value for name, value in inner.items()} | flat
    return flat


def wraps_record(value: Any) -> bool:
    """Whether a value is `{"name": {"children": […]}}`, which is how treelib writes a vertex."""
    if not isinstance(value, dict) or len(value) != 1:
        return False
    [(name, inner)] = value.items()
    return isinstance(inner, dict) and inner.keys() <= {"children", "data"} and name not in ("graph", "data", "tree")


def are_records(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


def as_cell(value: Any) -> str:
    return value.strip() if isinstance(value, str) else str(value).lower() if isinstance(value, bool) else ""


def referred_to(value: Any, place: str) -> str | None:
    """The name of the vertex that a value refers to: an id, a list of at most one, or a copy of its record."""
    if isinstance(value, list) and len(value) < 2:
        value = value[0] if value else None
    if isinstance(value, dict):
        value = first_of(flattened(value), ("id", "key", "name")) or value
    if value is None or isinstance(value, str):
        return value
    raise VaccinateError(f"The {place} must be one name or number.")


def as_id(value: Any, place: str) -> str:
    if isinstance(value, list) and all(isinstance(part, str) for part in value):  # networkx saves a tuple so
        return f"({', '.join(value)})"
    if (name := referred_to(value, place)) is None:
        raise VaccinateError(f"The {place} is missing.")
    return str(name)
