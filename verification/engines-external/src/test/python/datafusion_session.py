"""Answers requests with "sql" or with a "plan" in one DataFusion session, whose tables stay."""

import json
import sys
from typing import Any

from datafusion import SessionConfig, SessionContext
from datafusion_runner import rows_of, run_plan


def main() -> None:
    context = SessionContext(SessionConfig().with_target_partitions(1))
    # Only this dialect has an aggregate's FILTER.
    config = SessionConfig().set("datafusion.sql_parser.dialect", "PostgreSQL")
    postgresql = SessionContext(config.with_target_partitions(1))
    for line in sys.stdin.buffer:
        request = json.loads(line)
        answer: dict[str, Any]
        try:
            if "sql" in request:
                session = postgresql if " FILTER " in request["sql"] else context
                answer = {"rows": rows_of(session.sql(request["sql"]))}
            else:
                answer = {"rows": run_plan(context, request["plan"])}
        except Exception as failure:
            answer = {"error": str(failure)}
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
