import os
import sys
import time

import psutil
import pytest
from support import assert_same_results, children_of, start_run

from floodrel.engine.running.workers import Workers


def test_two_workers_give_identical_results(many, tmp_path):
    process, pooled = start_run(many.layer, tmp_path / "two.gpkg", *many.flags, "--jobs", "2"), False
    while process.poll() is None and not pooled:
        pooled = len(children_of(process.pid, "spawn_main")) == 2
        time.sleep(0.1)
    process.communicate()
    assert pooled
    assert_same_results(many.result, tmp_path / "two.gpkg")


@pytest.mark.skipif(sys.platform == "win32", reason="under Wine, Dask finds no processor")
def test_dask_gives_identical_results_when_a_worker_is_ended(many, tmp_path):
    from distributed import Client, LocalCluster

    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
        "local_directory": str(tmp_path),
    }
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        address, victim = next(iter(client.run(os.getpid).items()))
        process = start_run(many.layer, tmp_path / "r.gpkg", *many.flags, "--scheduler", cluster.scheduler_address)
        while client.run(lambda dask_worker: dask_worker.state.executed_count)[address] < 2:
            assert process.poll() is None
            time.sleep(0.02)
        psutil.Process(victim).kill()
        assert "160 partial" in process.communicate()[0]
    assert_same_results(many.result, tmp_path / "r.gpkg")


def test_a_pool_that_has_rested_starts_again():
    with Workers(2) as workers:
        before = set(workers.map(os.getpid, [()] * 4, large=True))
        workers.rest()
        assert not any(map(psutil.pid_exists, before))
        assert set(workers.map(os.getpid, [()] * 4, large=True)).isdisjoint({os.getpid(), *before})
