"""`columnlib edificio` by `geral`, beside the last release, each with its own defaults.

Run with `python -m tests.benchmarks.building`, on Linux, with the machine idle. `--columns 4 40`
shows how the time grows, `--fire 90` also asks for fire, and `--drawings` also writes the DXF, the
PDF and the schedule. `--cheapest` also times it without the site's rules, which the release does
not have. Each building is then calculated again with one column's forces changed.
Whole processes are timed, and their memory is that of all of them together.

The forces are of the size that a 30-storey frame gives: each column has its own loaded area and
beam moments, and wind from eight directions is combined in five ways. Sections step down every
five storeys, and are sized so that most storeys need more than the least steel.
"""

import argparse
import csv
import json
import math
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from tests.benchmarks.release import LATEST, ROOT, release_folder, running_in

STOREY_M = 2.9
# Shares of the gravity load and of the wind.
FACTORS = ((1.0, 0.6), (0.92, 1.0), (0.8, 1.0), (0.7, 0.6), (0.62, 1.0))


def _section(load_kN, fck, b):
    area = 1e3 * load_kN / (0.85 * fck / 1.4 * 0.98)
    if b is None:
        return {
            "secao": "circular",
            "Re_mm": max(25 * math.ceil((area / math.pi) ** 0.5 / 25), 200),
        }
    b = max(b, 50 * math.ceil((area / 3.5) ** 0.5 / 50))
    return {"secao": "retangular", "b_mm": b, "h_mm": max(50 * math.ceil(area / b / 50), 400)}


def rows(columns=40, floors=30, combinations=40, **more):
    draw = random.Random(1)
    for column in range(columns):
        floor_kN = draw.uniform(150, 450)
        b = None if column % 10 == 9 else draw.choice([200, 250, 300])
        beams = draw.uniform(5, 60), draw.uniform(3, 25)
        winds, pull = (draw.uniform(4, 9), draw.uniform(1.5, 3)), draw.uniform(0, 0.15)
        for floor in range(floors):
            above, fck = floors - floor, 45 if floor < floors / 3 else 35
            section = _section(floor_kN * (floors - floor // 5 * 5), fck, b)
            for number in range(combinations):
                (gravity, wind), angle = FACTORS[number % 5], number // 5 * math.pi / 4
                turned = wind * math.cos(angle), wind * math.sin(angle)
                one, two = (
                    gravity * beam + share * each * above
                    for beam, share, each in zip(beams, turned, winds, strict=True)
                )
                axial = floor_kN * above * (gravity + pull * above / floors * turned[0])
                yield {
                    "pilar": f"P{column + 1}",
                    "pavimento": f"{floor + 1}º piso",
                    "cota_m": round(STOREY_M * (floor + 1), 2),
                    "combinacao": f"C{number + 1}",
                    **section,
                    "fck_MPa": fck,
                    "caa": "II",
                    "L_m": STOREY_M,
                    "h_viga_mm": 600,
                    "vinculacao": "biarticulado",
                    "flexao": "obliqua",
                    "metodo": "geral",
                    "Nsd_kN": round(axial, 1),
                    "MA_kNm": round(one, 1),
                    "MB_kNm": round(-0.8 * one, 1),
                    "MA2_kNm": round(two, 1),
                    "MB2_kNm": round(-0.9 * two, 1),
                    **more,
                }


def _megabytes(pid):
    """Of a process and its children, with shared pages counted once."""
    try:
        lines = Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except OSError:
        return 0.0
    own = sum(int(line.split()[1]) for line in lines if line.startswith("Pss:")) / 1024
    return own + sum(map(_megabytes, children))


def _processor_seconds():
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


class Measured(NamedTuple):
    """Seconds on the clock and of the processors, peak megabytes, and the results."""

    seconds: float
    used: float
    peak: float
    results: list

    def __str__(self):
        verdicts = dict(Counter(each["conclusao"] for each in self.results))
        return f"{self.seconds:6.1f} s, {self.used:6.1f} s of CPU, {self.peak:5.0f} MB  {verdicts}"


def run(command, table_rows, files=(), tree=ROOT, home=None):
    """`files` pairs options with suffixes. Results are kept for the next run only in a `home`."""
    table_rows = list(table_rows)
    with tempfile.TemporaryDirectory() as name:
        table, results = Path(name, "table.csv"), Path(name, "results.json")
        with table.open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list({key: 0 for row in table_rows for key in row}))
            writer.writeheader()
            writer.writerows(table_rows)
        del table_rows
        call = [sys.executable, "-m", "columnlib", command, table, "--saida", results]
        for option, suffix in files:
            call += [f"--{option}", Path(name, f"a.{suffix}")]
        place = running_in(tree)
        place["env"] |= {"HOME": home or name, "COLUMNLIB_RESULTADOS": ""}
        start, used, peak = time.perf_counter(), _processor_seconds(), 0.0
        process = subprocess.Popen(
            call, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **place
        )
        while process.poll() is None:
            peak = max(peak, _megabytes(process.pid))
            time.sleep(0.1)
        seconds = time.perf_counter() - start
        if not results.exists():
            raise SystemExit(f"columnlib {command} failed")
        with results.open(encoding="utf-8") as file:
            found = [json.loads(line.rstrip(",\n")) for line in file if line.startswith("{")]
    return Measured(seconds, _processor_seconds() - used, peak, found)


def compare(title, command, table_rows, files=(), home=None):
    """Prints today's figures and the release's, and gives today's."""
    now = run(command, table_rows, files, home=home)
    print(f"{title}\n  today   {now}", flush=True)
    then = run(command, table_rows, files, release_folder(LATEST))
    ratios = then.seconds / now.seconds, then.used / now.used
    print(f"  {LATEST} {then}\n  {ratios[0]:.2f} times as fast, {ratios[1]:.2f} in CPU", flush=True)
    return now


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--columns", type=int, nargs="+", default=[40])
    parser.add_argument("--fire", type=int, metavar="MINUTES")
    parser.add_argument("--drawings", action="store_true")
    parser.add_argument("--cheapest", action="store_true")
    given = parser.parse_args()
    fire = {"trrf_min": given.fire} if given.fire else {}
    files = (("dxf", "dxf"), ("pranchas", "pdf"), ("ferros", "xlsx")) * given.drawings
    for tree in (ROOT, release_folder(LATEST)):
        run("edificio", rows(1, 2, 5, **fire), tree=tree)  # compiles the kernels
    print(f"{len(os.sched_getaffinity(0))} cores; 30 floors and 40 combinations")
    for columns in given.columns:
        table = list(rows(columns, **fire))
        with tempfile.TemporaryDirectory() as home:
            full = compare(f"{columns} columns {fire or ''}", "edificio", table, files, home)
            for row in table[:40]:
                row["Nsd_kN"] += 10
            again = run("edificio", table, files, home=home)
        print(f"  again   {again}\n  {again.seconds / full.seconds:.2f} of the full run")
        if given.cheapest:
            table = rows(columns, **fire, criterio="menor_custo")
            print(f"  by menor_custo, as the release {run('edificio', table, files)}")


if __name__ == "__main__":
    main()
