"""The plant rules, applied to one batch after another."""

from collections import Counter

from zerowait.scheduling.model.limits import MAX_TIME
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.model.records import FixedBatch, Product, route
from zerowait.scheduling.timing.schedule import Batch, Cause, Changeover, Schedule

Route = list[tuple[int, int, int]]


class Timeline:
    """A schedule under construction. It begins with the plan's fixed batches."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.free = [-MAX_TIME] * len(plan.units)
        """When each unit's last batch leaves it."""
        self.family = [plan.changeover_table.number(unit.last_family) for unit in plan.units]
        self._numbers: Counter[str] = Counter()
        self._batches: list[Batch] = []
        self._changeovers: list[Changeover] = []
        self._warnings: list[str] = []
        for fixed in plan.fixed:
            product, times = plan.by_label[fixed.batch], plan.actual_times(fixed)
            self._warn_of_breaches(fixed, product, route(times))
            self._occupy(product, fixed.start, times, route(times), Cause("fixed"))

    def add(self, product: Product) -> None:
        """Start the next batch at the earliest moment that the rules allow."""
        steps = route(product.times)
        start, cause, changeovers = self._fit(product, steps)
        self._changeovers += changeovers
        self._occupy(product, start, product.times, steps, cause)

    def earliest_end(self, product: Product) -> int:
        """When a batch would end if it came next."""
        start, _, _ = self._fit(product, route(product.times))
        return start + sum(product.times)

    def schedule(self) -> Schedule:
        return Schedule(
            self.plan, tuple(self._batches), tuple(self._changeovers), tuple(self._warnings)
        )

    def _fit(self, product: Product, steps: Route) -> tuple[int, Cause, list[Changeover]]:
        start, cause = self._release(product)
        changeovers = []
        for unit, offset, _ in steps:
            ready = self.free[unit]
            if changeover := self._changeover(unit, product) if self.plan.changeovers else None:
                changeovers.append(changeover)
                ready = changeover.end
            if ready - offset > start:
                start = ready - offset
                cause = Cause("changeover" if changeover else "busy", self.plan.units[unit].name)
        while obstacle := self._obstacle(start, steps):
            start, cause = obstacle
        return start, cause, changeovers

    def _release(self, product: Product) -> tuple[int, Cause]:
        earliest = self.plan.earliest_start
        if product.release is not None and product.release > earliest:
            return product.release, Cause("release")
        return earliest, Cause("not_before" if earliest else "start")

    def _changeover(self, index: int, product: Product) -> Changeover | None:
        table, unit = self.plan.changeover_table, self.plan.units[index]
        family = product.changeover_family
        time = table.time(index, self.family[index], table.numbers[family])
        if not time:
            return None
        earliest = self.plan.earliest_start
        if unit.cleaning and unit.cleaning.family == family:
            earliest = max(0, unit.cleaning.since)
        start = max(self.free[index], earliest)
        if self.plan.calendar.ever_closes:
            start = self.plan.calendar.first_opening(index, start, time)
        number, before = self._numbers[product.label] + 1, table.families[self.family[index]]
        return Changeover(product.label, number, unit.name, start, start + time, before, family)

    def _obstacle(self, start: int, steps: Route) -> tuple[int, Cause] | None:
        """The start that clears the first closure in a batch's way, if there is one."""
        calendar = self.plan.calendar
        if calendar.ever_closes:
            for unit, offset, end in steps:
                if closure := calendar.obstacle(unit, start + offset, start + end):
                    cause = Cause("closure", self.plan.units[unit].name, closure)
                    return closure.end - offset, cause
        return None

    def _occupy(
        self, product: Product, start: int, times: tuple[int, ...], steps: Route, cause: Cause
    ) -> None:
        family = self.plan.changeover_table.numbers[product.changeover_family]
        for unit, _, end in steps:
            self.free[unit] = start + end
            self.family[unit] = family
        self._numbers[product.label] += 1
        number = self._numbers[product.label]
        self._batches.append(Batch(product, number, start, start + sum(times), times, cause))

    def _warn_of_breaches(self, fixed: FixedBatch, product: Product, steps: Route) -> None:
        table, calendar = self.plan.changeover_table, self.plan.calendar
        breaches = []
        if product.release is not None and fixed.start < product.release:
            breaches.append("starts before its release")
        for unit, start, end in steps:
            name = self.plan.units[unit].name
            time = table.time(unit, self.family[unit], table.numbers[product.changeover_family])
            if self.free[unit] + time > fixed.start + start:
                breaches.append(f'leaves too little time for the changeover on "{name}"')
            if closure := calendar.obstacle(unit, fixed.start + start, fixed.start + end):
                when = "outside working hours" if closure.kind == "closed" else "during downtime"
                breaches.append(f'runs on "{name}" {when}')
        self._warnings += [f'Fixed batch "{fixed.batch}" {breach}.' for breach in breaches]
