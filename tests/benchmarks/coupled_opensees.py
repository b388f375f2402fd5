"""One column in two planes beside OpenSeesPy: python -m tests.benchmarks.coupled_opensees

The factor on equal end moments of 60 and 20 kNm that a pinned 6.5 m column carries: 250 × 400 mm,
6 × 400 mm² at 40 mm, C30 at 1.10 fcd, gross concrete, N = 1,500 kN, no imperfection. Each time runs
from those numbers to the answer, model building included, and is the best of several, in CPU time.
The last row is a whole check, which searches the imperfection and the minimum moment all round.
"""

import time
from functools import partial

import numpy as np

from columnlib import Column, Loads, Materials, Options, Rectangle
from columnlib.design.column.bending.coupled import CoupledSolver
from columnlib.design.column.setup import Setup
from columnlib.design.materials import deformability_laws
from columnlib.design.shapes.geometry import geometry_of
from columnlib.mechanics.coupled import Strut
from columnlib.mechanics.coupled_search import FACTOR_ONLY, LIMIT, weakest_loadings
from columnlib.mechanics.coupled_start import SOLVED

SECTION = Rectangle(250, 400, 40, bars_b=2, bars_h=3)
STEEL, LENGTH, AXIAL, MOMENTS = 2400e-6, 6.5, 1500.0, (60.0, 20.0)
PLATEAU, YIELD, MODULUS = 1.1 * 30e3 / 1.4, 500e3 / 1.15, 210e6
# Elements, fibres along each side, and the step of the mid-height deflection in metres.
MODELS = (4, 8, 4e-3), (8, 12, 2e-3), (12, 16, 2e-3), (16, 24, 1e-3), (24, 32, 1e-3)
FINE_MODEL = 64, 60, 1e-3


def ours(elements=80):
    # Through __wrapped__, so that no cache answers for us.
    geometry = geometry_of.__wrapped__(SECTION)
    laws = deformability_laws.__wrapped__(Materials(30), "nbr", False)
    spans = (LENGTH, LENGTH), (False, False)
    strut = Strut(geometry.shape(), laws, laws, 1.0, AXIAL, geometry.depths, *spans)
    fans = np.zeros((1, 2, 2, elements + 1))
    fans[0, 0, 0], fans[0, 0, 1] = MOMENTS
    cases = np.array([(0.0, 1, 0, 0, 1)])
    outcome, answer, _ = weakest_loadings(strut, STEEL, True, fans, cases, 1e6, FACTOR_ONLY)
    assert outcome == SOLVED
    return answer[0, LIMIT]


def whole_check():
    loads = Loads(AXIAL, top_kNm=60, bottom_kNm=60, top2_kNm=20, bottom2_kNm=20)
    options = Options(method="geral", biaxial=True)
    setup = Setup(Column(SECTION, Materials(30), LENGTH), options)
    CoupledSolver(setup, loads).states(1e6 * STEEL)


def _section(ops, fibres, same_laws):
    if same_laws:
        eta = np.linspace(1, 0, 101)
        concrete = [-1, *(-0.002 * eta), 1], [-PLATEAU, *(-PLATEAU * eta * (2 - eta)), 0]
        steel = [-1, -YIELD / MODULUS, YIELD / MODULUS, 1], [-YIELD, -YIELD, YIELD, YIELD]
        for tag, (strains, stresses) in enumerate((concrete, steel), 1):
            points = "-strain", *map(float, strains), "-stress", *map(float, stresses)
            ops.uniaxialMaterial("ElasticMultiLinear", tag, 0.0, *points)
    else:  # the same envelopes and quicker, but fibres that unload leave them
        ops.uniaxialMaterial("Concrete01", 1, -PLATEAU, -0.002, -PLATEAU, -0.0035)
        ops.uniaxialMaterial("ElasticPP", 2, MODULUS, YIELD / MODULUS)
    ops.section("Fiber", 1, "-GJ", 1e9)
    ops.patch("rect", 1, fibres, fibres, -0.125, -0.2, 0.125, 0.2)
    for x, y, share in geometry_of(SECTION).bars:
        ops.fiber(x, y, STEEL * share, 2)


def opensees(ops, elements, fibres, step, same_laws=False):
    """Fibre elements under N, then end moments by control of the mid-height deflection."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node in range(elements + 1):
        ops.node(node, 0.0, 0.0, LENGTH * node / elements)
    ops.fix(0, 1, 1, 1, 0, 0, 1)
    ops.fix(elements, 1, 1, 0, 0, 0, 1)
    _section(ops, fibres, same_laws)
    ops.geomTransf("PDelta", 1, 0.0, 1.0, 0.0)
    ops.beamIntegration("Legendre", 1, 1, 2)
    for element in range(elements):
        ops.element("dispBeamColumn", element, element, element + 1, 1, 1)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-6, 50)
    ops.algorithm("Newton")
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(elements, 0.0, 0.0, -AXIAL, 0.0, 0.0, 0.0)
    steps = 20 if same_laws else 1  # that law has no stiffness at the origin
    ops.integrator("LoadControl", 1 / steps)
    ops.analysis("Static")
    if ops.analyze(steps):
        raise RuntimeError("OpenSees did not carry the axial force")
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    for node, sense in ((0, 1), (elements, -1)):
        ops.load(node, 0.0, 0.0, 0.0, sense * MOMENTS[0], sense * MOMENTS[1], 0.0)
    ops.integrator("DisplacementControl", elements // 2, 1, step)
    peak = 0.0
    while not ops.analyze(1):  # this column turns unstable before any strain limit
        if ops.getTime() < peak:
            return peak
        peak = ops.getTime()
    raise RuntimeError("OpenSees stopped before the peak")


def timed(run, rounds):
    best = np.inf
    for _ in range(rounds):
        start = time.process_time()
        run()
        best = min(best, time.process_time() - start)
    return best


def main():
    import openseespy.opensees as ops

    same = opensees(ops, *FINE_MODEL, same_laws=True)
    print(f"A fine OpenSees model of our laws carries {same:.4f}: we are {ours() / same - 1:+.2%}.")
    print(f"{'':52}{'factor':>8}{'from fine':>11}{'ms':>10}{'÷ ours':>9}")
    unit = timed(ours, 200)

    def row(name, run, fine, rounds):
        factor, seconds = run(), timed(run, rounds)
        figures = f"{factor:8.4f}{factor / fine - 1:+11.3%}" if fine else " " * 19
        print(f"{name:52}{figures}{1e3 * seconds:10.2f}{seconds / unit:9.0f}")

    row("columnlib, 80 elements", ours, ours(640), 200)
    fine = opensees(ops, *FINE_MODEL)
    for elements, fibres, step in MODELS:
        name = f"OpenSeesPy, {elements} elements, {fibres}² fibres, {1e3 * step:g} mm steps"
        row(name, partial(opensees, ops, elements, fibres, step), fine, 5)
    row("columnlib, a whole check", whole_check, None, 50)


if __name__ == "__main__":
    main()
