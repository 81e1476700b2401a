"""The start and the main loop."""

import numpy as np

from zerowait.scheduling.engine.assignment import assign, patched_tour
from zerowait.scheduling.engine.workspace import take_in
from zerowait.scheduling.searches.base import Search
from zerowait.scheduling.searches.plus.annealing import anneal
from zerowait.scheduling.searches.plus.candidates import candidate_lists
from zerowait.scheduling.searches.plus.producer import produce

T = dict(
    width=12,
    hot=0.07,
    cold=0.01,
    length=2000,
    mode=12,
    span=0,
    pls=0.15,
    plsw=6,
    grow=0.0,
    vary=1.0,
    ends=0.1,
    best=1,
)


class MdgsoPlus(Search):
    def start(self) -> None:
        instance, steps = self.instance, self.encoding.steps
        take_in(self.space, instance.order_of(instance.plan.typed_sequence))
        prices = np.zeros(len(steps), np.int64)
        self._scale = 1.0
        if assignment := assign(steps, self.space.meter):
            prices = assignment.column_price
            take_in(self.space, patched_tour(steps, assignment.successor).astype(np.uint16))
        self._scale = max(1.0, steps[:-1, :-1].mean())
        self._candidates = candidate_lists(
            instance, self.encoding.kind_steps, prices, int(T["width"])
        )
        self._chance = np.random.default_rng(self.space.generator)
        self._work = 0

    def advance(self, generations: int, spent: float) -> int:
        n, archive, chance = self.instance.size, self.space.archive, self._chance
        share = float(np.clip(chance.uniform(-T["ends"], 1 + T["ends"]), 0.01, 1))
        w1, w2 = 1 - share, share * 2 / n
        rows = archive.members.rows[: archive.members.header.count]
        index = int((w1 * rows.makespan + w2 * rows.value).argmin())
        if chance.random() >= T["best"]:
            index = chance.integers(len(rows))
        take_in(self.space, archive.orders[rows.slot[index]])
        work = int(max(T["length"] * n * 8, T["grow"] * self._work))
        self._work += work
        hot = T["hot"] * T["vary"] ** chance.uniform(-1, 1)
        anneal(
            self.space,
            self._candidates,
            w1,
            w2,
            hot * self._scale,
            T["cold"] * self._scale,
            work,
            int(T["mode"]),
            int(T["span"]),
        )
        produce(
            self.space,
            self._candidates,
            int(T["plsw"]),
            int(T["pls"] * work) * self.instance.steps_are_exact,
        )
        return 1
