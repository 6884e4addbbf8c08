"""Running queries in worker processes that can be killed: `run_query` blocks, `pool.Pool` serves."""

from .answer import Answer
from .blocking import explain_query, run_query, stop_workers

__all__ = ["Answer", "explain_query", "run_query", "stop_workers"]
