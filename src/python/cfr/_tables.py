"""Lists of records, and pandas frames."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, fields
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    import pandas
    from _typeshed import DataclassInstance

Record = TypeVar("Record", bound="DataclassInstance")


class Table(list[Record]):
    """A list of records of one type."""

    def __init__(self, record_type: type[Record], records: Iterable[Record]) -> None:
        super().__init__(records)
        self._columns = [field.name for field in fields(record_type)]

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each record, and a column for each field."""
        return frame([asdict(record) for record in self], self._columns)


def frame(rows: Sequence[Mapping[str, object]] | Sequence[Sequence[object]], columns: list[str]) -> "pandas.DataFrame":
    try:
        import pandas
    except ImportError as error:
        raise ImportError("to_pandas needs pandas. Install it, or read the fields themselves.") from error
    return pandas.DataFrame(list(rows), columns=columns)
