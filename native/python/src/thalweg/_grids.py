"""The grid functions of BMI."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from thalweg import _arrays
from thalweg._library import Component, ThalwegError, UnsupportedError


class Grids:
    """Grids are scalar, uniform or points. What a grid cannot answer raises NotImplementedError."""

    _component: Component

    def get_grid_rank(self, grid: int) -> int:
        return self._component.integer("get_grid_rank", _id(grid))

    def get_grid_size(self, grid: int) -> int:
        return self._component.integer("get_grid_size", _id(grid))

    def get_grid_type(self, grid: int) -> str:
        return self._component.text("get_grid_type", _id(grid))

    def get_grid_shape(self, grid: int, shape: NDArray[Any]) -> NDArray[Any]:
        return _arrays.fill(shape, self._shape(grid))

    def get_grid_spacing(self, grid: int, spacing: NDArray[Any]) -> NDArray[Any]:
        return _arrays.fill(spacing, self._per_axis("get_grid_spacing", grid, np.float64))

    def get_grid_origin(self, grid: int, origin: NDArray[Any]) -> NDArray[Any]:
        return _arrays.fill(origin, self._per_axis("get_grid_origin", grid, np.float64))

    def get_grid_x(self, grid: int, x: NDArray[Any]) -> NDArray[Any]:
        return _arrays.fill(x, self._coordinates("get_grid_x", grid, 1))

    def get_grid_y(self, grid: int, y: NDArray[Any]) -> NDArray[Any]:
        return _arrays.fill(y, self._coordinates("get_grid_y", grid, 2))

    def get_grid_z(self, grid: int, z: NDArray[Any]) -> NDArray[Any]:
        return _arrays.fill(z, self._coordinates("get_grid_z", grid, 3))

    def get_grid_node_count(self, grid: int) -> int:
        return self._component.integer("get_grid_node_count", _id(grid))

    def get_grid_edge_count(self, grid: int) -> int:
        raise self._lacks(grid, "edges")

    def get_grid_face_count(self, grid: int) -> int:
        raise self._lacks(grid, "faces")

    def get_grid_edge_nodes(self, grid: int, edge_nodes: NDArray[Any]) -> NDArray[Any]:
        raise self._lacks(grid, "edges")

    def get_grid_face_edges(self, grid: int, face_edges: NDArray[Any]) -> NDArray[Any]:
        raise self._lacks(grid, "faces")

    def get_grid_face_nodes(self, grid: int, face_nodes: NDArray[Any]) -> NDArray[Any]:
        raise self._lacks(grid, "faces")

    def get_grid_nodes_per_face(self, grid: int, nodes_per_face: NDArray[Any]) -> NDArray[Any]:
        raise self._lacks(grid, "faces")

    def _is_row(self, grid: int) -> bool:
        rank = self.get_grid_rank(grid)
        return rank == 1 or (rank > 1 and not self._is_points(grid) and 1 in self._shape(grid))

    def _is_points(self, grid: int) -> bool:
        return self.get_grid_type(grid) == "points"

    def _shape(self, grid: int) -> NDArray[Any]:
        return self._per_axis("get_grid_shape", grid, np.intc)

    def _per_axis(self, function: str, grid: int, kind: type) -> NDArray[Any]:
        axes = 0 if self._is_points(grid) else self.get_grid_rank(grid)
        return self._ask(function, grid, np.empty(axes, kind))

    def _coordinates(self, function: str, grid: int, from_last: int) -> NDArray[Any]:
        if self.get_grid_rank(grid) < from_last:
            count = 0
        else:
            count = (
                self.get_grid_size(grid) if self._is_points(grid) else self._shape(grid)[-from_last]
            )
        return self._ask(function, grid, np.empty(count))

    def _ask(self, function: str, grid: int, answer: NDArray[Any]) -> NDArray[Any]:
        if answer.size == 0:
            raise self._lacks(grid, function.removeprefix("get_grid_"))
        self._component.call(function, _id(grid), answer.ctypes.data)
        return answer

    def _lacks(self, grid: int, wanted: str) -> UnsupportedError:
        return UnsupportedError(f"grid {grid} is {self.get_grid_type(grid)} and has no {wanted}")


def _id(grid: int) -> int:
    """Returns an id for C, checked before a wide one can wrap round."""
    if not isinstance(grid, int | np.integer) or not 0 <= grid <= np.iinfo(np.intc).max:
        raise ThalwegError(f"there is no grid {grid!r}")
    return int(grid)
