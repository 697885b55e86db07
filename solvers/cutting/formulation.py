"""The model of Gradišar and Glavan (2020), with one function for each family of constraints.

It has a use variable for each bar, and a variable for each piece on each bar. Like pieces share one whole
variable. Uncut pieces and offcut credit are additions to the paper.
"""

from collections import Counter

import pulp

from solvers.cutting.search.material import FREE, Bar, Material, Packing
from solvers.cutting.search.two_stage import CuttingModel
from solvers.milp import PulpModel, Values


def bars_of(material: Material) -> list[int]:
    """The bin of each bar in the model. No plan needs more bars of a bin than the pieces that it can take."""
    return [
        bin_
        for bin_, stock in enumerate(material.stock)
        for _ in range(
            min(stock, sum(n for piece, n in enumerate(material.counts) if material.takes(bin_, piece)))
        )
    ]


def paper_model(material: Material, seed: int) -> CuttingModel:
    return _Formulation(material, seed).cutting_model()


class _Formulation:
    def __init__(self, material: Material, seed: int) -> None:
        self._material, self._bars = material, bars_of(material)
        problem = self._problem = pulp.LpProblem("cutting", pulp.LpMinimize)
        self._used = [problem.add_variable(f"y{j}", 0, 1, "Integer") for j in range(len(self._bars))]
        # Eq. 4, hard due dates: a piece has no variable on a bar that comes too late.
        self._cut = [
            {
                piece: problem.add_variable(f"x{piece}_{j}", 0, count, "Integer")
                for piece, count in enumerate(material.counts)
                if material.takes(bin_, piece)
            }
            for j, bin_ in enumerate(self._bars)
        ]
        self._uncut = [
            problem.add_variable(f"u{i}", 0, count, "Integer") for i, count in enumerate(material.counts)
        ]
        self._homes: dict[tuple[int, int], pulp.LpVariable] = {}
        self._offcuts: list[tuple[pulp.LpVariable, pulp.LpVariable]] = []
        self._pieces_fit_their_bar()
        self._each_piece_is_cut_once()
        self._groups_keep_to_one_batch()
        if material.credit:
            self._long_remainders_are_offcuts()
        self._model = PulpModel(problem, seed)

    def _load(self, j: int) -> pulp.LpAffineExpression:
        return pulp.lpSum(self._material.sizes[piece] * cut for piece, cut in self._cut[j].items())

    def _pieces_fit_their_bar(self) -> None:
        """Eq. 2."""
        for j, bin_ in enumerate(self._bars):
            self._problem += self._load(j) <= self._material.rooms[bin_] * self._used[j]

    def _each_piece_is_cut_once(self) -> None:
        """Eq. 1, summed over bars; the paper prints the sum over items."""
        for piece, count in enumerate(self._material.counts):
            self._problem += (
                pulp.lpSum(cut[piece] for cut in self._cut if piece in cut) + self._uncut[piece] == count
            )

    def _groups_keep_to_one_batch(self) -> None:
        """Eq. 7. Its indicator is a variable here, so that a group may be cut in part."""
        material, problem = self._material, self._problem
        in_batch: dict[tuple[int, int], list[pulp.LpVariable]] = {}
        for bin_, cuts in zip(self._bars, self._cut, strict=True):
            for piece, cut in cuts.items():
                if material.groups[piece] != FREE:
                    in_batch.setdefault((material.groups[piece], material.batches[bin_]), []).append(cut)
        pieces: Counter[int] = Counter()
        for group, count in zip(material.groups, material.counts, strict=True):
            pieces[group] += count
        for (group, batch), variables in in_batch.items():
            home = self._homes[group, batch] = problem.add_variable(f"z{group}_{batch}", 0, 1, "Integer")
            problem += pulp.lpSum(variables) <= pieces[group] * home
        for group in range(material.group_count):
            problem += pulp.lpSum(home for key, home in self._homes.items() if key[0] == group) <= 1

    def _long_remainders_are_offcuts(self) -> None:
        material, problem = self._material, self._problem
        for j, bin_ in enumerate(self._bars):
            room = material.rooms[bin_]
            kept = problem.add_variable(f"k{j}", 0, 1, "Integer")
            offcut = problem.add_variable(f"r{j}", 0, room, "Integer")
            problem += offcut >= material.min_offcut * kept
            problem += offcut <= room * kept
            problem += self._load(j) + offcut + material.kerf * kept <= room * self._used[j]
            self._offcuts.append((kept, offcut))

    def cutting_model(self) -> CuttingModel:
        """Eq. 6, less the length of the pieces, which is constant."""
        material, column = self._material, self._model.column
        cost = {column(offcut): -material.credit for _, offcut in self._offcuts}
        for bin_, used, cuts in zip(self._bars, self._used, self._cut, strict=True):
            cost[column(used)] = material.prices[bin_]
            cost.update({column(cut): material.lateness(bin_, piece) for piece, cut in cuts.items()})
        uncut = dict(zip(map(column, self._uncut), material.lengths, strict=True))
        return CuttingModel(self._model, cost, uncut, self._encode, self._decode)

    def _encode(self, packing: Packing) -> dict[int, float]:
        material, column = self._material, self._model.column
        values: dict[int, float] = {
            column(self._uncut[piece]): n for piece, n in Counter(packing.uncut).items()
        }
        taken: Counter[int] = Counter()
        for bar in packing.bars:
            j = self._bars.index(bar.bin) + taken[bar.bin]
            taken[bar.bin] += 1
            values[column(self._used[j])] = 1
            values.update({column(self._cut[j][piece]): n for piece, n in Counter(bar.pieces).items()})
            values.update(
                {column(self._homes[g, material.batches[bar.bin]]): 1 for g in material.groups_on(bar)}
            )
            remainder = material.rooms[bar.bin] - bar.load - material.kerf
            if self._offcuts and remainder >= material.min_offcut:
                values.update(zip(map(column, self._offcuts[j]), (1, remainder), strict=True))
        return values

    def _decode(self, values: Values) -> list[Bar]:
        column = self._model.column
        return [
            self._material.bar(
                bin_, (piece for piece, cut in cuts.items() for _ in range(int(values[column(cut)])))
            )
            for bin_, cuts in zip(self._bars, self._cut, strict=True)
        ]
