"""The process that compiles a search into the cache. It imports no Qt."""

import multiprocessing
import os
import signal
import threading

from zerowait.scheduling.front import Objective
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.warmup import warm_up


def compile_search(plan: Plan, algorithm: str, objective: Objective | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C in a terminal is for the window.
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    warm_up(plan, algorithm, objective)


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
