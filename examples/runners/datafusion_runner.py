"""Runs the plans of `strait test-engine` in DataFusion. See docs/datafusion.md."""

import base64
import json
import re
import sys
from decimal import Decimal
from typing import Any

import pyarrow as pa
from datafusion import SessionConfig, SessionContext
from datafusion.substrait import Consumer, Serde

PLAIN_TYPES = {
    "boolean": pa.bool_(),
    "i8": pa.int8(),
    "i16": pa.int16(),
    "i32": pa.int32(),
    "i64": pa.int64(),
    "fp32": pa.float32(),
    "fp64": pa.float64(),
    "string": pa.string(),
    "varchar": pa.string(),
    "fixedchar": pa.string(),
    "binary": pa.binary(),
    "date": pa.date32(),
}
TIME_UNITS = {"0": "s", "3": "ms", "6": "us", "9": "ns"}


def take_type(words: list[str]) -> Any:
    """Takes one type off the front of a list such as ["decimal", "<", "10", "2", ">"]."""
    name, parameters = words.pop(0), []
    if words[:1] == ["<"]:
        words.pop(0)
        while words[0] != ">":
            parameters.append(words.pop(0) if words[0].isdigit() else take_type(words))
        words.pop(0)
    match name, parameters:
        case _ if name in PLAIN_TYPES:
            return PLAIN_TYPES[name]
        case "decimal", [precision, scale]:
            return pa.decimal128(int(precision), int(scale))
        case "fixedbinary", [length]:
            return pa.binary(int(length))
        case "precision_timestamp" | "precision_timestamp_tz", [digits] if digits in TIME_UNITS:
            return pa.timestamp(TIME_UNITS[digits], "UTC" if name.endswith("tz") else None)
        case "list", [element]:
            return pa.list_(element)
        case "map", [key, value]:
            return pa.map_(key, value)
    raise NotImplementedError(f"a column of type {name} in a named table")


def from_json(value: Any, kind: Any) -> Any:
    if value is None:
        return None
    if pa.types.is_map(kind):
        return [(from_json(k, kind.key_type), from_json(v, kind.item_type)) for k, v in value]
    if pa.types.is_list(kind):
        return [from_json(element, kind.value_type) for element in value]
    if pa.types.is_binary(kind) or pa.types.is_fixed_size_binary(kind):
        return base64.b64decode(value)
    if pa.types.is_temporal(kind):
        return pa.scalar(value).cast(kind).value
    if pa.types.is_decimal(kind):
        return Decimal(value)
    return float(value) if pa.types.is_floating(kind) else value


def to_batch(table: dict[str, Any]) -> Any:
    columns = {}
    for at, column in enumerate(table["columns"]):
        kind = take_type(re.findall(r"\w+|[<>]", column["type"]))
        columns[column["name"]] = pa.array([from_json(r[at], kind) for r in table["rows"]], kind)
    return pa.record_batch(columns)


def to_json(value: Any) -> Any:
    kind = value.type
    if not value.is_valid:
        return None
    if pa.types.is_struct(kind):
        return [to_json(value[at]) for at in range(kind.num_fields)]
    if pa.types.is_nested(kind):
        return [to_json(element) for element in value.values]
    if pa.types.is_temporal(kind):
        return value.cast(pa.string()).as_py()  # Python's own types have no nanoseconds.
    plain = value.as_py()
    if isinstance(plain, bytes):
        return base64.b64encode(plain).decode()
    return f"{plain:f}" if isinstance(plain, Decimal) else plain


def rows_of(frame: Any) -> list[list[Any]]:
    rows = []
    for batch in frame.collect():
        columns = batch.columns
        rows += [[to_json(column[at]) for column in columns] for at in range(batch.num_rows)]
    return rows


def run_plan(context: Any, plan_in_base64: str) -> list[list[Any]]:
    plan = Serde.deserialize_bytes(base64.b64decode(plan_in_base64))
    logical = Consumer.from_substrait_plan(context, plan)
    return rows_of(context.create_dataframe_from_logical_plan(logical))


def run(request: dict[str, Any]) -> list[list[Any]]:
    context = SessionContext(SessionConfig().with_target_partitions(1))
    for table in request["tables"]:
        name = table["name"].replace('"', '""')
        context.register_record_batches(f'"{name}"', [[to_batch(table)]])
    return run_plan(context, request["plan"])


def answer(request: dict[str, Any]) -> dict[str, Any]:
    try:
        return {"rows": run(request)}
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as failure:  # A panic in Rust is no Exception.
        why = f"{type(failure).__name__}: {failure}"
        lacking = re.search("NotImplemented|feature is not implemented", why)
        return {"unsupported" if lacking else "error": why}


def main() -> None:
    for line in sys.stdin.buffer:
        request = json.loads(line)
        print(json.dumps({"id": request["id"], **answer(request)}), flush=True)


if __name__ == "__main__":
    main()
