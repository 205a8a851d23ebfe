"""Turns a worker's JSON into records, as their annotations say."""

import re
from collections.abc import Callable
from dataclasses import is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, cast, get_args, get_origin, get_type_hints

from ._tables import Table

Decoded = TypeVar("Decoded")
Decoder = Callable[[Any], Any]


def decode(annotation: type[Decoded], value: object) -> Decoded:
    """Fields that the record does not have are passed over, since a later worker may send more."""
    return cast(Decoded, _decoder(cast(Any, annotation))(value))


@cache
def _decoder(annotation: Any) -> Decoder:
    origin = get_origin(annotation)
    if origin is UnionType:
        (present,) = (member for member in get_args(annotation) if member is not NoneType)
        decode_present = _decoder(present)
        return lambda value: None if value is None else decode_present(value)

    if origin in (list, Table):
        (item_type,) = get_args(annotation)
        decode_item = _decoder(item_type)
        if origin is Table:
            return lambda items: Table(item_type, map(decode_item, items))
        return lambda items: [decode_item(item) for item in items]

    if is_dataclass(annotation):
        return _record_decoder(annotation)

    # JSON writes the double 1.0 as 1.
    return float if annotation is float else lambda value: value


def _record_decoder(record_type: Any) -> Decoder:
    members = [(name, _camel_case(name), _decoder(hint)) for name, hint in get_type_hints(record_type).items()]

    def decode_record(body: dict[str, Any]) -> Any:
        return record_type(**{name: decode_member(body[key]) for name, key, decode_member in members if key in body})

    return decode_record


def _camel_case(name: str) -> str:
    return re.sub("_(.)", lambda boundary: boundary[1].upper(), name)
