"""The shortest path through layers, against every path."""

import itertools

import numpy as np
import pytest

from columnlib.mechanics.layers import next_layer, origin_of


@pytest.mark.parametrize("width", [1, 2])
@pytest.mark.parametrize("seed", range(10))
def test_no_path_is_shorter(seed, width):
    draw, sizes = np.random.default_rng(seed), (1, 3, 4, 3, 2, 1)
    floors = [
        (draw.random(shape), draw.random(shape, np.float32), draw.integers(-1, 2, shape, np.int8))
        for shape in itertools.pairwise(sizes)
    ]
    tolls = [draw.random(size) for size in sizes[1:]]

    def length(path):
        edges = [
            [table[edge] for table in floor]
            for floor, edge in zip(floors, itertools.pairwise(path), strict=True)
        ]
        signs = "".join("-=+"[sense + 1] for *_, sense in edges)
        zigzags = sum(signs.count("-" + "=" * more + "+") for more in range(width))
        nodes = sum(own[node] for own, node in zip(tolls, path[1:], strict=True))
        return sum(cost + 0.5 * change for cost, change, _ in edges) + 0.7 * zigzags + nodes

    reached, crossed = np.array([[0.0], *[[np.inf]] * width]), []
    for floor, own in zip(floors, tolls, strict=True):
        crossed.append((reached, *floor, (0.5, 0.7)))
        reached, moved = next_layer(*crossed[-1], own, np.zeros((0, 0)))
        assert moved and reached.min() == 0
    path, row = [0], int(reached.argmin())
    for crossing in crossed[::-1]:
        row, node = origin_of(*crossing, row, path[0])
        path.insert(0, node)
    assert length(path) == pytest.approx(min(map(length, itertools.product(*map(range, sizes)))))


def test_a_sum_common_to_all_nodes_moves_nothing():
    costs, start = np.array([[1.0, 2.0]]), np.array([[0.0], [np.inf]])
    rest = np.zeros((1, 2), np.float32), np.zeros((1, 2), np.int8), (0.0, 0.0), np.zeros(2)
    earlier = next_layer(start, costs, *rest, np.zeros((0, 0)))[0]
    assert not next_layer(start, costs + 5, *rest, earlier)[1]
    assert next_layer(start, costs * 5, *rest, earlier)[1]
