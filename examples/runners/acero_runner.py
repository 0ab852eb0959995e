"""Runs Substrait plans in Acero, for `strait test-engine --for acero`. Needs pyarrow."""

import base64
import json
import sys
from collections.abc import Callable
from datetime import datetime, timedelta
from typing import Any

import pyarrow as pa
import pyarrow.substrait as substrait


def ticks_of(timestamp: str, unit: str) -> int:
    """Arrow's own parser overflows in the earliest second that nanoseconds reach."""
    whole, _, fraction = timestamp.removesuffix("Z").partition(".")
    seconds = (datetime.fromisoformat(whole) - datetime(1970, 1, 1)) // timedelta(seconds=1)
    digits = {"s": 0, "ms": 3, "us": 6, "ns": 9}[unit]
    return int(seconds * 10**digits + int(fraction.ljust(digits, "0") or 0))


def array_of(cells: list[Any], kind: pa.DataType) -> pa.Array:
    """A column from the JSON forms of its values."""
    if pa.types.is_floating(kind):
        return pa.array([None if cell is None else float(cell) for cell in cells], kind)
    if pa.types.is_binary(kind) or pa.types.is_fixed_size_binary(kind):
        return pa.array([None if cell is None else base64.b64decode(cell) for cell in cells], kind)
    if pa.types.is_time(kind):
        moments = [None if cell is None else f"1970-01-01T{cell}" for cell in cells]
        return array_of(moments, pa.timestamp(kind.unit)).cast(kind)
    if pa.types.is_timestamp(kind):
        return pa.array([cell and ticks_of(cell, kind.unit) for cell in cells], kind)
    if pa.types.is_date(kind) or pa.types.is_decimal(kind):
        return pa.array(cells, pa.string()).cast(kind)
    return pa.array(cells, kind)


def cells_of(column: pa.ChunkedArray) -> list[Any]:
    """The JSON forms of a column's values."""
    kind = column.type
    if pa.types.is_timestamp(kind) and kind.tz:
        return [text and f"{text}Z" for text in cells_of(column.cast(pa.timestamp(kind.unit)))]
    if pa.types.is_temporal(kind) or pa.types.is_decimal(kind):
        column = column.cast(pa.string())
    return [
        base64.b64encode(cell).decode() if isinstance(cell, bytes) else cell
        for cell in column.to_pylist()
    ]


def run(plan: str, provide: Callable[[list[str], pa.Schema], pa.Table]) -> dict[str, Any]:
    """Acero asks `provide` for each named table, with the schema that the plan gives it."""
    try:
        rows = substrait.run_query(
            base64.b64decode(plan), table_provider=provide, use_threads=False
        )
        result = rows.read_all()
        columns = [cells_of(column) for column in result.columns]
    except pa.ArrowNotImplementedError as refusal:
        return {"unsupported": str(refusal)}
    except (pa.ArrowException, UnicodeDecodeError) as failure:
        return {"error": str(failure)}
    return {"rows": [[column[i] for column in columns] for i in range(result.num_rows)]}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    rows_by_table = {table["name"]: table["rows"] for table in request["tables"]}

    def provide(names: list[str], schema: pa.Schema) -> pa.Table:
        rows = rows_by_table[".".join(names)]
        columns = [array_of([row[i] for row in rows], kind) for i, kind in enumerate(schema.types)]
        return pa.Table.from_arrays(columns, schema=schema)

    return run(request["plan"], provide)


def main() -> None:
    for line in sys.stdin.buffer:
        request = json.loads(line)
        print(json.dumps({"id": request["id"], **answer(request)}), flush=True)


if __name__ == "__main__":
    main()
