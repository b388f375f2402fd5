"""The shortest path through layers, against every path."""

import itertools

import numpy as np
import pytest

from columnlib.mechanics.layers import next_layer


@pytest.mark.parametrize("seed", range(10))
def test_no_path_is_shorter(seed):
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
        zigzags = sum(one[2] < 0 < two[2] for one, two in itertools.pairwise(edges))
        nodes = sum(own[node] for own, node in zip(tolls, path[1:], strict=True))
        return sum(cost + 0.5 * change for cost, change, _ in edges) + 0.7 * zigzags + nodes

    reached, crossed = np.array([[0.0], [np.inf]]), []
    for floor, own in zip(floors, tolls, strict=True):
        reached, origins, moved = next_layer(reached, *floor, (0.5, 0.7), own, np.zeros((0, 0)))
        crossed.append(origins)
        assert moved and reached.min() == 0
    path, row = [0], int(reached.argmin())
    for origins, size in zip(crossed[::-1], sizes[-2::-1], strict=True):
        row, node = divmod(origins[row, path[0]], size)
        path.insert(0, node)
    assert length(path) == pytest.approx(min(map(length, itertools.product(*map(range, sizes)))))


def test_a_sum_common_to_all_nodes_moves_nothing():
    costs, start = np.array([[1.0, 2.0]]), np.array([[0.0], [np.inf]])
    rest = np.zeros((1, 2), np.float32), np.zeros((1, 2), np.int8), (0.0, 0.0), np.zeros(2)
    earlier = next_layer(start, costs, *rest, np.zeros((0, 0)))[0]
    assert not next_layer(start, costs + 5, *rest, earlier)[2]
    assert next_layer(start, costs * 5, *rest, earlier)[2]
