"""Measures what a task of cutd.dask costs beyond its work, on a cluster of this machine."""

import os
import time
from collections.abc import Callable

import distributed
import numpy as np

import cutd.dask

TASKS = 200
LOOPBACK = "127.0.0.1:0"


def main() -> None:
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": LOOPBACK},
        worker_dashboard_address=LOOPBACK,
    ) as cluster, distributed.Client(cluster) as workers:
        graph = cutd.dask.Graph(workers, [(0, 1)])
        pairs = np.tile([0, 1], (TASKS, 1))

        def report(title: str, work: Callable[[], object]) -> None:
            """The best of three. The scheduler and its client run in this process."""
            runs = []
            for _ in range(3):
                wall, processor = time.perf_counter(), time.process_time()
                work()
                runs.append((time.perf_counter() - wall, time.process_time() - processor))
            wall, processor = (1000 * seconds / TASKS for seconds in min(runs))
            print(f"{title}: {wall:.2f} ms a task; {processor:.2f} ms in scheduler and client")

        print(f"{TASKS} tasks, one worker, {os.cpu_count()} cores")
        report("Dask alone", lambda: workers.gather(workers.map(abs, range(TASKS), pure=False)))
        report("one trivial flow each", lambda: graph.max_flow_values(pairs, tasks=TASKS))


if __name__ == "__main__":
    main()
