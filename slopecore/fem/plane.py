"""Equilibrium in plane strain."""

import numpy as np
from scipy import sparse

from slopecore.arrays import Array
from slopecore.fem.elements import Quadrature
from slopecore.fem.lanes import WIDTH, Singles, padded
from slopecore.fem.mesh import Mesh
from slopecore.fem.plane_factor import PlaneFactor


class PlaneBody:
    """A section of unit thickness, with a fixed base and sides on rollers."""

    def __init__(self, mesh: Mesh, rule: Quadrature) -> None:
        self.stations = np.zeros(1)
        self._elements, self._nodes = len(mesh.elements), len(mesh.nodes)
        self.volumes = self.pack(rule.areas[:, :, None])
        self._free = np.ones((2, self._nodes), bool)
        self._free[:, mesh.base] = self._free[0, mesh.sides] = False
        in_plane = sparse.vstack(rule.operators[:2]).tocsc()[:, : self._nodes]
        gradient = sparse.block_diag([in_plane[:, free] for free in self._free], format="csr")
        self._factor = PlaneFactor(gradient.T @ sparse.diags_array(np.tile(rule.areas.ravel(), 4)) @ gradient)
        component, element, point = np.meshgrid([0, 1, 3, 4], range(self._elements), range(4), indexing="ij")
        place = (((element // WIDTH * 4 + point) * 9 + component) * WIDTH + element % WIDTH).ravel()
        entries = gradient.tocoo()
        self._gradient = sparse.csr_array(
            (
                entries.data.astype(np.float32),
                np.array([place[entries.row], entries.col], np.int32),
            ),
            shape=(9 * self.volumes.size, gradient.shape[1]),
        )
        self._divergence = self._gradient.T.tocsr()

    def pack(self, values: Array) -> Singles:
        """From ``[element, point, station]`` to ``[block, point, lane]``."""
        lanes = np.zeros((padded(self._elements), 4), np.float32)
        lanes[: self._elements] = values[:, :, 0]
        return lanes.reshape(-1, WIDTH, 4).transpose(0, 2, 1)

    def loads(self, forces: Array) -> np.ndarray:
        """The load vector, from ``[direction, unknown, station]`` per unit length of slope."""
        return forces[:2, : self._nodes, 0][self._free]

    def equilibrate(self, loads: np.ndarray, stress: Singles, scale: float, trial: Singles) -> np.ndarray:
        """Find the displacement whose gradient balances what the stress does not, and add it to the trial."""
        solution = self._factor.solve(loads - self._divergence @ stress.ravel())
        trial += (self._gradient @ (scale * solution).astype(np.float32)).reshape(trial.shape)
        return np.asarray(solution)

    def displacements(self, solution: np.ndarray) -> Array:
        """``[direction, node, station]``."""
        values = np.zeros((2, self._nodes))
        values[self._free] = solution
        return values[:, :, None]
