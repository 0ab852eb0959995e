"""The example's runner, which also reads tables from files, and ends rather than hangs.

A request with "folder" takes each table from NAME.csv there, with "|" between its values.
"""

import json
import signal
import sys
from functools import cache, partial
from pathlib import Path

import pyarrow as pa
import pyarrow.csv as csv
from acero_runner import answer, run


@cache
def read(file: Path, schema: pa.Schema) -> pa.Table:
    return csv.read_csv(
        file,
        csv.ReadOptions(column_names=schema.names),
        csv.ParseOptions(delimiter="|"),
        csv.ConvertOptions(column_types=schema),
    ).cast(schema)


def from_folder(folder: str, names: list[str], schema: pa.Schema) -> pa.Table:
    return read(Path(folder, f"{names[0].lower()}.csv"), schema)


def main() -> None:
    for line in sys.stdin.buffer:
        request = json.loads(line)
        signal.alarm(30)
        if "folder" in request:
            reply = run(request["plan"], partial(from_folder, request["folder"]))
        else:
            reply = answer(request)
        signal.alarm(0)
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
