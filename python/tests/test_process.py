import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import hpz
from hpz import _process

ENDLESS = {"tolerance": 1e-14, "timeout": 3600}


def pid():
    hpz.reach("examples/pwna.yaml")
    return _process._server.process.pid


def test_calls_share_one_process_until_it_is_closed():
    first = pid()
    assert pid() == first
    hpz.close()
    with pytest.raises(ProcessLookupError):
        os.kill(first, 0)
    assert pid() != first


def test_each_thread_gets_its_own_answer():
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda steps: hpz.reach("examples/cart.yaml", steps=steps), range(8))
        assert [len(result.time) for result in results] == list(range(1, 9))


def test_an_interruption_stops_the_run_and_keeps_the_process():
    first = pid()
    threading.Timer(0.5, signal.pthread_kill, (threading.main_thread().ident, signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        hpz.reach("examples/swing.yaml", **ENDLESS)
    assert hpz.reach("examples/cart.yaml", steps=1).model == "cart"
    assert pid() == first


def test_a_process_that_dies_is_reported_and_replaced():
    threading.Timer(0.5, os.kill, (pid(), signal.SIGKILL)).start()
    with pytest.raises(hpz.HpzError, match="ended with the code -9"):
        hpz.reach("examples/swing.yaml", **ENDLESS)
    assert hpz.reach("examples/pwna.yaml").status == "tight"


def test_a_missing_program_is_named(monkeypatch):
    hpz.close()
    monkeypatch.setenv("HPZ", "absent-hpz")
    with pytest.raises(hpz.HpzError, match="cannot start absent-hpz"):
        hpz.reach("examples/pwna.yaml")
