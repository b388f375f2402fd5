"""What a study of 200 points costs in Python, beside a click of CALCULAR in the same run.

    python -m tests.benchmarks.study

Both are the processor time of the launcher and its worker. The first study, of the bending steel by
the exact method, must take at most twice the click; the others are only shown. Not for Windows.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from columnlib.design import warm_up
from columnlib.excel.bridge import launcher
from tests.unit.excel.requests import request_bytes, request_of
from tests.workbooks import SHIPPED

RUNS = 5
MOST_CLICKS = 2
WORKBOOKS = {"retangular_biarticulado": 12_000, "circular_balanco": 1_500}  # the largest N, in kN
STUDIES = {
    "bending steel": {},
    "bending steel, general method": {"estudo_metodo1": "geral"},
    "steel that passes every check": {"estudo_resultado": "Armadura que passa em tudo"},
}


def seconds(request, expected):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "request").write_bytes(request)
        command = [sys.executable, "-I", launcher.__file__, folder]
        _, status, usage = os.wait4(subprocess.Popen(command).pid, 0)
        assert status == 0
        assert launcher.escape(expected) in Path(folder, "reply").read_text()
    return usage.ru_utime + usage.ru_stime


def main():
    warm_up()
    within = True
    for name, largest in WORKBOOKS.items():
        path = SHIPPED / f"{name}.xlsm"
        click = request_bytes(request_of(path))
        span = {"estudo_de": largest / 200, "estudo_ate": largest, "estudo_passo": largest / 200}
        for title, inputs in STUDIES.items():
            study = request_bytes(request_of(path, "estudo", **span, **inputs))
            runs = [
                (seconds(study, "DE 200 PONTOS"), seconds(click, "ATENDE"))
                for _ in range(1 if inputs else RUNS)
            ]
            own, peer = map(statistics.median, zip(*runs, strict=True))
            print(f"{name}, {title}: {own:.2f} s, click {peer:.2f} s, ratio {own / peer:.1f}")
            within &= bool(inputs) or own <= MOST_CLICKS * peer
    return 0 if within else 1


if __name__ == "__main__":
    sys.exit(main())
