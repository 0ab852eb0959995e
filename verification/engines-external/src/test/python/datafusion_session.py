"""Answers requests with "sql" or with a "plan" in one DataFusion session, whose tables stay."""

import json
import sys
from typing import Any

from datafusion import SessionConfig, SessionContext
from datafusion_runner import rows_of, run_plan


def main() -> None:
    context = SessionContext(SessionConfig().with_target_partitions(1))
    for line in sys.stdin.buffer:
        request = json.loads(line)
        answer: dict[str, Any]
        try:
            if "sql" in request:
                answer = {"rows": rows_of(context.sql(request["sql"]))}
            else:
                answer = {"rows": run_plan(context, request["plan"])}
        except Exception as failure:
            answer = {"error": str(failure)}
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
