"""Timeouts, progress, Ctrl-C, the GIL, and what a call leaves behind."""

import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import minclue
import pytest
from common import EMPTY, FAMILIAR, FOUR, ROOT, SEVENTEEN, run

#: A grid that needs 19 clues, so its certificate is for 18.
HARD = "628735419395416728174289653236597184951842376487163295863921547719354862542678931"
SPARSE = "".join("*" if cell % 5 == 0 and cell else "." for cell in range(81))

#: Each would take many times as long as it is given here.
LONG = {
    "check": f"check({FAMILIAR!r}, 21, limit=10**7, minimal=True",
    "scan": f"scan({FAMILIAR!r}, 19",
    "solve": f"solve({EMPTY!r}, count=True",
    "sets": f"sets({FAMILIAR!r}, 40",
    "fewest": f"fewest({HARD!r}, out='out'",
    "neighbours": f"neighbours({SEVENTEEN!r}, 5, 5",
    "certify": f"certify({FAMILIAR!r}, 17",
    "generate": f"generate({SPARSE!r}, method='search'",
}


@pytest.mark.parametrize("name", LONG)
def test_a_timeout_does_not_look_like_none(name):
    fractions = []
    result = eval(f"minclue.{LONG[name]}, timeout=0.15, progress=fractions.append)")
    assert result.complete is False and "(complete=False, " in repr(result)
    assert "puzzles=[]" not in repr(result)
    assert fractions and max(fractions) < 1


def test_timeouts_that_leave_no_verdict():
    assert minclue.solve(EMPTY, count=True, timeout=0.05).complete is False
    result = minclue.verify(ROOT / "examples/familiar-17", timeout=0)
    assert not result and not result.complete and result.puzzles is None
    with pytest.raises(minclue.TimedOut) as raised:
        minclue.random_grids(100, rules="x", timeout=0.05)
    assert isinstance(raised.value, TimeoutError)


def test_progress_rises_in_the_callers_thread():
    calls = []
    minclue.check(FAMILIAR, 17, progress=lambda done: calls.append((done, threading.get_ident())))
    fractions, threads = zip(*calls, strict=True)
    assert list(fractions) == sorted(fractions) and (fractions[0], fractions[-1]) == (0, 1)
    assert set(threads) == {threading.get_ident()}


def test_an_exception_from_progress_ends_the_work():
    def enough(done):
        if done > 0:
            raise LookupError

    with pytest.raises(LookupError):
        minclue.check(HARD, 21, minimal=True, limit=10**7, progress=enough)


@pytest.mark.parametrize("name", LONG)
def test_ctrl_c(name):
    program = f"""
import minclue, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    print(flush=True)
    minclue.{LONG[name]})
except KeyboardInterrupt:
    print(len(minclue.check({FOUR!r}, 4).puzzles))
"""
    pipes = dict(stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    with subprocess.Popen([sys.executable, "-c", program], **pipes) as child:
        try:
            child.stdout.readline()
            time.sleep(0.2)
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=20) == ("12\n", "")
        finally:
            child.kill()


def test_calls_run_side_by_side():
    """The long call ends only once another has been answered, which it could not with the GIL."""
    running, answered = threading.Event(), threading.Event()

    def progress(done):
        if done > 0:
            running.set()
        if answered.is_set():
            raise LookupError

    with ThreadPoolExecutor() as pool:
        long = pool.submit(minclue.check, HARD, 21, limit=10**7, threads=1, progress=progress)
        assert running.wait(60)
        try:
            assert not minclue.check(FAMILIAR, 17, timeout=0).complete
            assert len(minclue.check(FOUR, 4).puzzles) == 12
        finally:
            answered.set()
        assert isinstance(long.exception(), LookupError)


@pytest.mark.skipif(not os.path.exists("/proc/self/status"), reason="reads /proc")
def test_no_signal_handler_and_no_thread_is_left():
    calls = "\n".join(f"minclue.{call}, timeout=0.05)" for call in LONG.values())
    program = f"""
import time
def state():
    return [line for line in open("/proc/self/status") if line.startswith(("SigCgt", "Threads"))]
import threading
first = threading.Thread()  # The C library takes a signal for itself with the first thread.
first.start()
first.join()
time.sleep(0.1)
before = state()
import minclue
{calls}
for quick in minclue.solve, minclue.rate, minclue.explain, minclue.canon, minclue.show:
    quick({SEVENTEEN!r})
minclue.generate({SPARSE!r}, timeout=0.3)
minclue.verify(minclue.certify({FOUR!r}, 4, out="proofs").certificate)
for _ in range(100):
    if state() == before:
        break
    time.sleep(0.1)
assert state() == before, (before, state())
"""
    done = run(sys.executable, "-c", program)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_progress_moves_during_generate():
    fractions = []
    minclue.generate(SPARSE, method="search", timeout=1, progress=fractions.append)
    assert any(0 < fraction < 1 for fraction in fractions)
