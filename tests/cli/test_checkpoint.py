import resource
import shutil
import signal
import time

SOLVE = ("solve", "hard.csv", "-k", 3, "--quiet", "--checkpoint", "saved")


def test_a_killed_solve_resumes_from_its_last_checkpoint(kconnect, hard):
    process = kconnect.start(*SOLVE)
    saved = kconnect.folder / "saved"
    seen = 0
    while seen == 0:
        assert process.poll() is None
        time.sleep(0.3)
        if saved.exists():
            shutil.copy(saved, kconnect.folder / "copy")
            # With no time at all, a bound can only come from the file.
            seen = kconnect.json(*SOLVE[:-1], "copy", "--time-limit", 0)["bound"]
    process.kill()
    process.wait()
    resumed = kconnect.json(*SOLVE, "--time-limit", 0)
    assert resumed["bound"] >= seen > 0
    later = kconnect.json(*SOLVE, "--time-limit", 1)
    assert later["statistics"]["components"]["checkpoints"]["calls"] >= 1
    assert later["bound"] >= resumed["bound"]
    assert later["cost"] <= resumed["cost"]


def test_a_full_disk_leaves_the_last_checkpoint_whole(kconnect, hard):
    def allow_only_tiny_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    first = kconnect.json(*SOLVE, "--gap", 0.5)
    before = (kconnect.folder / "saved").read_bytes()
    run = kconnect.run(*SOLVE, "--gap", 0.5, "--json", status=2, preexec_fn=allow_only_tiny_files)
    assert "saved" in run.stderr
    assert "too large" in run.stderr
    assert str(first["cost"]) in run.stdout
    assert (kconnect.folder / "saved").read_bytes() == before
