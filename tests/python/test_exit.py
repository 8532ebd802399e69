"""A program may end while kconnect is at work in other threads."""

import subprocess
import sys

import pytest

# The shutdown lingers, with the GIL released, so that every other thread has its chance to ask for it.
PROGRAM = """
import os, random, signal, sys, threading, time
import kconnect

class Linger:
    def __del__(self, sleep=time.sleep):
        sleep(0.5)

class SlowPath:
    def __fspath__(self):
        time.sleep(0.2)
        return "plan.json"

def in_a_daemon(work):
    def again_and_again():
        while True:
            work()
    threading.Thread(target=again_and_again, daemon=True).start()
    time.sleep(0.1)

def press_ctrl_c(_):
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
    time.sleep(0.1)

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.modules["lingering"] = Linger()
jitter = random.Random(1)
places = [(100 * i + 20 * jitter.random(), 450 * line) for line in range(6) for i in range(15)]
hard = dict(problem=kconnect.Problem.from_coordinates(places), k=3, cuts=[], threads=2)
easy = kconnect.solve([(0, 1, 1)], 1)
"""

ENDINGS = {
    "a solve ends": ("in_a_daemon(lambda: kconnect.solve(**hard, time_limit=0.2))", 0),
    "a solve goes on": ("in_a_daemon(lambda: kconnect.solve(**hard)); sys.exit(7)", 7),
    "a report comes": ("in_a_daemon(lambda: kconnect.solve(**hard, on_progress=repr)); 1 / 0", 1),
    "a report is dealt with": ("in_a_daemon(lambda: kconnect.solve(**hard, on_progress=lambda _: time.sleep(0.2)))", 0),
    "a file is written": ("in_a_daemon(lambda: easy.write('plan.json'))", 0),
    "an argument is converted": ("in_a_daemon(lambda: easy.write(SlowPath()))", 0),
    "Ctrl-C twice": ("try: kconnect.solve(**hard, on_progress=press_ctrl_c)\nexcept KeyboardInterrupt: sys.exit(5)", 5),
}


@pytest.mark.parametrize("ending", ENDINGS)
def test_the_exit_status_is_the_programs_own(ending, tmp_path):
    code, status = ENDINGS[ending]
    run = subprocess.run([sys.executable, "-c", PROGRAM + code], cwd=tmp_path, capture_output=True, timeout=60)
    assert run.returncode == status, run.stderr.decode()
