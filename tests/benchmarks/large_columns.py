"""Walls, a bridge pier and the memória of 5,000 combinations, beside the last release.

    python -m tests.benchmarks.large_columns [--today] [wall] [long_wall] [pier] [memoria] ...

Run it on Linux. `CASES` has the 12 m wall under other loads too. The release takes minutes on those
and on the pier, and gigabytes for the memória; `--today` leaves it out.
"""

import random
import sys

from tests.benchmarks.building import compare, run

# fmt: off
WALL = {
    "pilar": "P1", "pavimento": "A", "cota_m": 3, "secao": "retangular", "b_mm": 200, "h_mm": 6000,
    "fck_MPa": 30, "caa": "II", "vinculacao": "biarticulado", "L_m": 3, "Nsd_kN": 15000,
    "MA_kNm": 5000,
}
LONG_WALL = WALL | {"h_mm": 12000, "Nsd_kN": 30000, "MA_kNm": 20000}
OTHER_LOADS = {
    "light": {"Nsd_kN": 8000, "MA_kNm": 3000, "MB_kNm": 2500},
    "heavy": {"Nsd_kN": 40000, "MB_kNm": 17000},
    "windy": {"b_mm": 300, "Nsd_kN": 12000, "MA_kNm": 90000, "MB_kNm": 70000},
}
STOREYS = [
    {"pavimento": "A", "cota_m": 3, "Nsd_kN": 30000, "MA_kNm": 30000, "MB_kNm": 22000},
    {"pavimento": "B", "cota_m": 6, "Nsd_kN": 27000, "MA_kNm": 22000, "MB_kNm": 14000},
    {"pavimento": "C", "cota_m": 9, "Nsd_kN": 24000, "MA_kNm": 14000, "MB_kNm": 6000},
]
PIER = {
    "secao": "retangular", "b_mm": 4000, "h_mm": 2000, "bi_mm": 3400, "hi_mm": 1400, "fck_MPa": 35,
    "caa": "III", "vinculacao": "balanco", "L_m": 25, "flexao": "obliqua", "metodo": "geral",
    "Nsd_kN": 14000, "MA_kNm": 400, "H_kN": 350, "H2_kN": 300, "q2_kN_m": 6, "MA2_kNm": 2500,
    "Tsd_kNm": 150, "phi_fluencia": 2, "Nsg_kN": 8500, "Msg_kNm": 200, "Msg2_kNm": 0,
}
COLUMN = {
    "id": "P1", "secao": "retangular", "b_mm": 300, "h_mm": 500, "d_linha_mm": 45, "fck_MPa": 30,
    "vinculacao": "biarticulado", "L_m": 3, "flexao": "obliqua",
}
FORCES = {
    "Nsd_kN": (800, 2000), "MA_kNm": (20, 120), "MB_kNm": (-60, 20), "MA2_kNm": (5, 40),
    "MB2_kNm": (-20, 5),
}
# fmt: on


def combinations(count):
    draw = random.Random(1)
    for number in range(count):
        forces = {name: round(draw.uniform(*ends), 1) for name, ends in FORCES.items()}
        yield COLUMN | {"combinacao": f"C{number + 1}"} | forces


CASES = {
    "wall": ("edificio", [WALL]),
    "long_wall": ("edificio", [LONG_WALL]),
    **{f"{name}_wall": ("edificio", [LONG_WALL | own]) for name, own in OTHER_LOADS.items()},
    "tall_wall": ("edificio", [LONG_WALL | storey for storey in STOREYS]),
    "pier": ("detalhar", [PIER]),
    "memoria": ("lote", list(combinations(5000)), [("memoria", "pdf")]),
}

if __name__ == "__main__":
    for name in [each for each in sys.argv[1:] if each != "--today"] or CASES:
        if "--today" in sys.argv:
            print(f"{name:12}{run(*CASES[name])}", flush=True)
        else:
            compare(name, *CASES[name])
