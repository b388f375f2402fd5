"""The clicks that come before the kernels are compiled, and the process that compiles them."""

import os
import subprocess
import sys
import time

import numpy as np
import pytest

from columnlib.excel.bridge import launcher
from columnlib.excel.bridge.__main__ import serve
from columnlib.excel.installer import compilation, rehearsal
from columnlib.mechanics import interpreter
from columnlib.mechanics.kernel import NotConverged
from tests.unit.excel.requests import request_bytes, request_of
from tests.workbooks import SHIPPED


def exchange(home, name, request):
    folder = home / name
    folder.mkdir()
    (folder / "request").write_bytes(request)
    return folder


def compiled_reply(folder):
    serve(str(folder))
    return (folder / "reply").read_text().split()


def example(name):
    """Of the biaxial one, a single combination, which reaches every kernel that all four do."""
    request = request_of(SHIPPED / f"{name}.xlsm")
    if table := request.values.get("in_combinacoes"):
        header, _, _, wind, _, *blank = table
        table[:] = [header, wind, *blank[:1] * 3, *blank]
    return request


@pytest.mark.parametrize("name", ["circular_balanco", "pilar_obliquo", "secao"])
def test_an_interpreted_click_compiles_nothing_and_answers_the_same(home, name):
    request, cache = request_bytes(example(name)), home / "cache"
    patient = "from columnlib.excel.bridge import interpreted as i; i._PATIENCE_SECONDS = 3600"
    folder = exchange(home, "a", request)
    subprocess.run(
        [sys.executable, "-c", f"{patient}; import sys; i.main(sys.argv[1])", folder],
        env=os.environ | {"NUMBA_CACHE_DIR": str(cache)},
        check=True,
    )
    assert not list(cache.rglob("*.nbc"))
    plain = (folder / "reply").read_text().split()
    compiled = compiled_reply(exchange(home, "b", request))
    assert "sok" in compiled
    for ours, theirs in zip(plain, compiled, strict=True):
        if ours != theirs:
            assert ours[0] == theirs[0] == "n", (ours, theirs)
            assert float(ours[1:]) == pytest.approx(float(theirs[1:]), rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("differs", [lambda: 1.0 / 0.0, lambda: (0.0, (-1.0) ** 0.5)])
def test_it_gives_up_where_machine_code_would_go_on(differs):
    with pytest.raises(interpreter.NeedsMachineCode):
        interpreter.interpreted(differs, NotConverged)()


def test_it_returns_and_raises_what_machine_code_would(monkeypatch):
    def unconverged():
        raise NotConverged

    with pytest.raises(NotConverged):
        interpreter.interpreted(unconverged, NotConverged)()
    kernel = interpreter.interpreted(lambda: (np.float64(2), np.True_), NotConverged)
    assert list(map(type, kernel())) == [float, bool]
    monkeypatch.setattr(interpreter, "_overdue", True)
    with pytest.raises(interpreter.NeedsMachineCode):
        kernel()


@pytest.mark.parametrize(
    ("compiling", "answers", "started"),
    [(False, "bridge", "bridge"), (True, "interpreted", "interpreted"),
     (True, "bridge", "interpreted bridge")],
)  # fmt: skip
def test_which_workers_the_launcher_starts(home, monkeypatch, compiling, answers, started):
    folder, seen = exchange(home, "run-1", b""), []

    def run(module, *_):
        seen.append(module.rpartition(".")[2])
        if seen[-1] == answers:
            (folder / "reply").touch()
        return ""

    monkeypatch.setattr(launcher, "_run", run)
    if compiling:
        (home / launcher.COMPILING).touch()
    launcher.supervise(str(folder))
    assert seen == started.split()
    assert not (folder / "failure").exists()


def test_a_compilation_that_died_is_resumed_and_a_live_one_is_not(home, monkeypatch):
    started, marker = [], home / launcher.COMPILING
    monkeypatch.setattr(compilation, "start", started.append)
    compilation.resume(home)
    marker.touch()
    compilation.resume(home)
    assert started == []
    os.utime(marker, (0, 0))
    compilation.resume(home)
    assert started == [home]


def compiler(marker, work):
    code = (
        "import sys, time, pathlib; from columnlib.excel.installer import compilation as c;"
        f"c.compile_kernels = lambda: {work}; c._BEAT_SECONDS = 0.02;"
        "c._work(pathlib.Path(sys.argv[1]), 'meu')"
    )
    marker.write_text("meu")
    os.utime(marker, (0, 0))
    return subprocess.Popen([sys.executable, "-c", code, marker], stderr=subprocess.DEVNULL)


@pytest.mark.parametrize("work", ["None", "1 / 0"])
def test_the_marker_goes_when_the_compilation_ends(home, work):
    compiler(home / launcher.COMPILING, work).wait()
    assert not (home / launcher.COMPILING).exists()


def test_a_later_installation_ends_the_earlier_ones_compilation(home):
    marker = home / launcher.COMPILING
    process = compiler(marker, "time.sleep(600)")
    while marker.stat().st_mtime == 0 and process.poll() is None:
        time.sleep(0.02)
    marker.write_text("outro")
    assert process.wait(300) == 0
    assert marker.read_text() == "outro"


def test_the_rehearsal_names_a_library_that_does_not_load(home, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    assert "typst" in rehearsal.first_fault()
    assert list(home.iterdir()) == []
