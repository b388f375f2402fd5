"""Temperatures, against closed forms and benchmark cases.

F8 and F9 are examples 1 and 2 of DIN EN 1991-1-2/NA, Annex CC, quoted from memory: they were not
seen in their source. F10 is its example 3, by way of a OneSimulation example. F7 and F12 were
worked out apart from this code.
"""

import math

import numpy as np
import pytest
from scipy import optimize, special

from columnlib import Circle, Polygon, Rectangle
from columnlib.design.column.checks.fire.body import body_of
from columnlib.design.column.checks.fire.fibres import fibres_of
from columnlib.design.column.checks.fire.field import (
    Heating,
    TemperatureField,
    field_of,
    network_of,
)
from columnlib.design.column.checks.fire.isotherms import isotherm
from columnlib.design.column.checks.fire.mesh import mesh_of
from columnlib.design.column.checks.fire.specimen import Specimen, hot_laws
from columnlib.design.column.fire_faces import Exposure, faces_of
from columnlib.design.shapes.geometry import geometry_of
from columnlib.mechanics.hot_section import concrete_response, heated, steel_response
from columnlib.nbr15200 import materials
from tests.unit.design.column.fire.slow_fire import implicit_field

CENTRE = np.zeros((1, 2))


def constant(value):
    return lambda given: np.full(np.shape(given), float(value))


def heated_body(section, faces=None):
    return body_of(section, faces_of(faces).exposures[0])


def field_under(section, heating, faces=None, refinement=1, **mesh):
    body = heated_body(section, faces)
    return TemperatureField(body, mesh_of(body, **mesh), heating, refinement)


LINEAR = Heating(constant(1.0), constant(2e6), constant(1000), 40.0, 0.0, 0.0)


def slab_share(biot, fourier, place):
    """Of the first difference from the gas that is left, at `place` from the middle to the face."""
    brackets = [(n * math.pi, (n + 0.5) * math.pi) for n in range(40)]
    roots = [optimize.brentq(lambda z: z * math.sin(z) - biot * math.cos(z), *b) for b in brackets]
    z = np.array(roots)
    weights = 4 * np.sin(z) / (2 * z + np.sin(2 * z))
    return (weights * np.exp(-(z**2) * fourier) * np.cos(z * place)).sum()


def rectangle_temperature(x, y, minute):
    shares = [
        slab_share(40 * half, 60 * minute / 2e6 / half**2, at / half)
        for at, half in ((x, 0.1), (y, 0.15))
    ]
    return 1000 * (1 - math.prod(shares))


@pytest.mark.parametrize("degrees", [0, 30])
def test_a_rectangle_follows_the_fourier_series_however_it_is_turned(degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    turn = np.array([(cos, sin), (-sin, cos)])
    corners = np.array([(-100, -150), (100, -150), (100, 150), (-100, 150)]) @ turn
    section = Polygon(corners.tolist(), (corners / 2).tolist())
    uniform, graded = field_under(section, LINEAR, fine=1), field_under(section, LINEAR)
    points = np.array([(0, 0), (0.06, 0.11), (0.1, 0), (0.08, -0.05), (-0.095, 0.145)])
    for minute in (30, 120):
        exact = [rectangle_temperature(x, y, minute) for x, y in points]
        assert uniform.at(points @ turn, minute) == pytest.approx(exact, abs=2)
        assert graded.at(points @ turn, minute) == pytest.approx(exact, abs=5)


def test_a_circle_follows_the_bessel_series():
    def balance(z):
        return z * special.j1(z) - 40 * 0.15 * special.j0(z)

    brackets = zip([0, *special.jn_zeros(1, 29)], special.jn_zeros(0, 30), strict=True)
    z = np.array([optimize.brentq(balance, *bracket) for bracket in brackets])
    weights = 2 * special.j1(z) / z / (special.j0(z) ** 2 + special.j1(z) ** 2)
    field, radii = field_under(Circle(150, 110, 8), LINEAR), np.array([0, 0.07, 0.11, 0.145])
    for minute in (30, 120):
        left = weights * np.exp(-(z**2) * 60 * minute / 2e6 / 0.15**2)
        exact = 1000 * (1 - special.j0(np.outer(radii / 0.15, z)) @ left)
        assert field.at(np.outer(radii, (0.6, 0.8)), minute) == pytest.approx(exact, abs=2)


def test_the_error_falls_with_the_square_of_the_mesh():
    points = np.array([(0, 0), (0.06, 0.11), (0.1, 0), (0.1, 0.15)])
    exact = [rectangle_temperature(x, y, 60) for x, y in points]
    section = Rectangle(200, 300, 40)
    fields = [field_under(section, LINEAR, None, 8, size=size, fine=1) for size in (0.01, 0.005)]
    errors = [abs(field.at(points, 60) - exact).max() for field in fields]
    assert errors[0] / errors[1] == pytest.approx(4, rel=0.2)


def test_the_standard_field_has_converged_in_mesh_and_time_step():
    body = heated_body(Rectangle(150, 400, 40))
    points = np.array([(0.035, 0.16), (0.035, 0), (0, 0), (0.07, 0.1)])
    finer = (
        TemperatureField(body, mesh_of(body, 0.0025)),
        TemperatureField(body, mesh_of(body), refinement=4),
    )
    for minute in (30, 120):
        for other, kelvin in zip(finer, (3, 1), strict=True):
            expected = other.at(points, minute)
            assert field_of(body).at(points, minute) == pytest.approx(expected, abs=kelvin)


def test_f7_fire_curve_and_material_laws():
    gas = materials.gas_temperature(np.array([30, 60, 90, 120, 180]))
    assert gas == pytest.approx([841.8, 945.34, 1006.0, 1049.0, 1109.7], rel=1e-3)
    hot = np.array(500.0)
    laws = (materials.heat_capacity, materials.concrete_expansion, materials.steel_expansion)
    found = [
        *(materials.conductivity(hot, at) for at in ("lower", "upper")),
        *(f(hot) for f in laws),
    ]
    assert found == pytest.approx([0.8225, 1.042, 2484900, 0.007195, 0.0067584], rel=1e-3)
    field = field_under(Rectangle(200, 200, 40), Heating(initial=500.0))
    specimen = Specimen(field, np.array([(0, 0, 1.0)]), hot_laws(30, 500), net=False)
    hot = heated(specimen.until(0), 0)
    concrete = concrete_response(hot, specimen.laws.curve, 0.005 - 0.007195, 0.0, 0.0)[0] / 0.04
    steel = steel_response(hot[1], 0.02, 0.005 - 0.0067584, 0.0, 0.0)[0]
    assert (concrete, steel) == pytest.approx((8836.4, 295_640), rel=1e-3)


def test_f8_cooling_slab():
    heating = Heating(constant(1), constant(1000), constant(0), 1.0, 0.0, 1000.0)
    field = field_under(Rectangle(140, 1000, 40), heating, "superior", size=0.02, fine=1)
    found = [field.at(np.array([(0, -0.5)]), at)[0] for at in (1, 5, 10, 15, 20, 25, 30)]
    assert found == pytest.approx([999.3, 891.8, 717.7, 574.9, 460.4, 368.7, 295.3], abs=0.5)


def test_f9_square_heated_on_four_faces():
    def conductivity(theta):
        return np.interp(theta, (0, 200, 1000), (1.5, 0.7, 0.5))

    heating = Heating(conductivity, constant(2.4e6), constant(1000), 10.0, 0.8, 0.0)
    field = field_under(Rectangle(200, 200, 40), heating)
    found = [field.at(CENTRE, minute)[0] for minute in range(30, 181, 30)]
    assert found[:2] == pytest.approx([36.9, 137.4], abs=5)
    assert found[2:] == pytest.approx([244.6, 361.1, 466.2, 554.8], rel=0.03)


def test_f10_insulating_core_in_a_steel_sheet():
    """A field has one material, so the sheet is as much more core as would store its heat."""
    heating = Heating(constant(0.05), constant(5e4), constant(1000), 10.0, 0.8, 0.0)
    field = field_under(Rectangle(200, 200, 40), heating, size=0.01, fine=1)
    network = field._network
    network.areas[network.heated] += network.heated_lengths * 0.0005 * 7850 * 650 / 5e4
    found = [field.at(CENTRE, minute)[0] for minute in range(30, 181, 30)]
    assert found == pytest.approx([340.5, 717.1, 881.6, 950.6, 979.3, 991.7], rel=0.01)


def test_f12_a_300_mm_square():
    heating = Heating(capacity=lambda theta: materials.heat_capacity(theta, density=2300))
    field = field_under(Rectangle(300, 300, 40), heating)
    points = np.array([(0.11, 0.11), (0.11, 0), (0, 0)])
    expected = {
        30: (261, 155, 21, 10.4),
        60: (484, 303, 46, 21.4),
        90: (623, 412, 95, 30.7),
        120: (720, 500, 141, 40.0),
    }
    for minute, (*degrees, depth) in expected.items():
        assert field.at(points, minute) == pytest.approx(degrees, abs=5)
        nodal = field.until(minute)[minute][field.mesh.unknown]
        (line,) = isotherm(field.mesh, nodal, 500, 1000)
        assert line[0] == line[-1]
        assert 150 - 1000 * max(x for x, _ in line) == pytest.approx(depth, abs=0.5)


def test_an_l_heated_on_two_sides_agrees_with_the_implicit_solver():
    outline = [(0, 0), (250, 0), (250, 140), (140, 140), (140, 250), (0, 250)]
    section = Polygon(outline, [(40, 40), (210, 40), (40, 210), (100, 100)])
    cells = np.ones((50, 50), bool)
    cells[28:, 28:] = False
    slow = implicit_field(cells, 0.005, 30, ("direita", "inferior"))[30]
    nodes = np.array([(8, 8), (42, 8), (20, 42), (20, 20), (28, 28), (4, 46)])
    points = nodes * 0.005 - geometry_of(section).centroid
    found = field_of(heated_body(section, "direita inferior")).at(points, 30)
    assert found == pytest.approx(slow[tuple(nodes.T)], abs=5)


STAR = [
    (r * math.cos(n * math.pi / 5), r * math.sin(n * math.pi / 5))
    for n, r in enumerate((400, 250) * 5)
]
BARS = [(100, 0), (-100, 0), (0, 100), (0, -100)]


@pytest.mark.parametrize(
    "section",
    [
        Rectangle(500, 600, 40, void_b_mm=200, void_h_mm=300),
        Circle(300, 250, 8, void_radius_mm=150),
        Polygon.flanged("U", 600, 500, 150, 150, 40),
        Polygon(STAR, BARS, holes_mm=[[(-40, -30), (40, -30), (0, 50)]]),
    ],
)
def test_the_mesh_and_the_fibres_cover_the_concrete_and_the_fire_only_its_outside(section):
    body, geometry = body_of(section, Exposure()), geometry_of(section)
    network = network_of(body, mesh_of(body))
    x, y, areas = fibres_of(body).T
    assert network.areas.sum() == pytest.approx(geometry.area, rel=2e-3)
    found = areas.sum(), areas @ y**2, areas @ x**2
    assert found == pytest.approx((geometry.area, *geometry.inertias), rel=1e-6)
    ring = geometry.outlines[0] if geometry.outlines else ()
    perimeter = sum(math.dist(ring[at - 1], ring[at]) for at in range(len(ring)))
    assert network.heated_lengths.sum() == pytest.approx(perimeter or 2 * math.pi * geometry.radius)
