"""The plant rules, applied to one batch after another."""

from collections import Counter

from zerowait.scheduling.model.clock import spoken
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
            steps = route(times)
            self._warn_of_breaches(fixed, product, steps)
            for unit, offset, _ in steps if plan.changeovers else ():
                self._clean_before_fixed(product, unit, fixed.start + offset)
            self._occupy(product, fixed.start, times, steps, Cause("fixed"))

    def add(self, product: Product) -> None:
        """Start the next batch at the earliest moment that the rules allow."""
        steps = route(product.times)
        start, cause, changeovers = self._fit(product, steps)
        self._changeovers += changeovers.values()
        self._occupy(product, start, product.times, steps, cause)

    def earliest_end(self, product: Product) -> int:
        """When a batch would end if it came next."""
        start, _, _ = self._fit(product, route(product.times))
        return start + sum(product.times)

    def schedule(self) -> Schedule:
        now = self.plan.earliest_start
        changeovers = (
            each.having(done=True) if each.end <= now and not each.lacks else each
            for each in self._changeovers
        )
        return Schedule(self.plan, tuple(self._batches), tuple(changeovers), tuple(self._warnings))

    def _fit(self, product: Product, steps: Route) -> tuple[int, Cause, dict[int, Changeover]]:
        start, cause = self._release(product)
        changeovers = self._changeovers_for(product, steps) if self.plan.changeovers else {}
        slowest = None
        for unit, offset, _ in steps:
            ready = changeovers[unit].end if unit in changeovers else self.free[unit]
            if ready - offset > start:
                start, slowest = ready - offset, unit
        if slowest is not None:
            name = self.plan.units[slowest].name
            cause = Cause("changeover" if slowest in changeovers else "busy", name)
        while obstacle := self._obstacle(start, steps):
            start, cause = obstacle
        return start, cause, changeovers

    def _release(self, product: Product) -> tuple[int, Cause]:
        earliest = self.plan.earliest_start
        if product.release is not None and product.release > earliest:
            return product.release, Cause("release")
        return earliest, Cause("not_before" if earliest else "start")

    def _changeovers_for(self, product: Product, steps: Route) -> dict[int, Changeover]:
        """By unit, for those that need one."""
        plan, label, family = self.plan, product.label, product.changeover_family
        table, calendar, earliest = plan.changeover_table, plan.calendar, plan.earliest_start
        number, after = self._numbers[label] + 1, table.numbers[family]
        changeovers = {}
        last_case, time = None, 0
        for index, _, _ in steps:
            unit, before = plan.units[index], self.family[index]
            # Units mostly share their rules and their last batch, and then also this time.
            if (case := (table.table_of_unit[index], before)) != last_case:
                last_case, time = case, table.time(index, before, after)
            if not time:
                continue
            start = earliest
            if unit.cleaning and unit.cleaning.family == family:
                start = max(0, unit.cleaning.since)
            if self.free[index] > start:
                start = self.free[index]
            if calendar.ever_closes:
                start = calendar.first_opening(index, start, time)
            changeovers[index] = Changeover(
                label, number, unit.name, start, start + time, table.families[before], family
            )
        return changeovers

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

    def _clean_before_fixed(self, product: Product, index: int, entry: int) -> None:
        """A fixed batch does not move for its changeover, which takes what room there is."""
        plan, table, family = self.plan, self.plan.changeover_table, product.changeover_family
        unit, before, free = plan.units[index], self.family[index], self.free[index]
        if not (time := table.time(index, before, table.numbers[family])):
            return
        begun = 0
        if unit.cleaning and unit.cleaning.family == family and unit.cleaning.since < entry:
            begun = unit.cleaning.since
        # As for any other batch if that fits, and else before the plan's start.
        tries = (max(free, begun, 0), free if free > -MAX_TIME else entry - time)
        fitting = (plan.calendar.opening(index, start, entry, time) for start in tries)
        start = next((start for start in fitting if start is not None), None)
        who, number = self._next_fixed(product), self._numbers[product.label] + 1
        if start is None:
            start = max(free, entry - time)
            self._warnings.append(
                f'{who} leaves too little time for the changeover on "{unit.name}": it needs '
                f"{spoken(time)}, and has {spoken(entry - start)}."
                if entry - start < time
                else f'{who} needs its changeover on "{unit.name}" while that is closed or down.'
            )
        end = min(entry, start + time)
        changeover = Changeover(
            product.label, number, unit.name, start, end, table.families[before], family
        )
        self._changeovers.append(changeover.having(lacks=start + time - end))

    def _warn_of_breaches(self, fixed: FixedBatch, product: Product, steps: Route) -> None:
        calendar, breaches = self.plan.calendar, []
        if product.release is not None and fixed.start < product.release:
            breaches.append("starts before its release")
        for unit, start, end in steps if calendar.ever_closes else ():
            if closure := calendar.obstacle(unit, fixed.start + start, fixed.start + end):
                when = "outside working hours" if closure.kind == "closed" else "during downtime"
                breaches.append(f'runs on "{self.plan.units[unit].name}" {when}')
        self._warnings += [f"{self._next_fixed(product)} {breach}." for breach in breaches]

    def _next_fixed(self, product: Product) -> str:
        number = f" (batch {self._numbers[product.label] + 1})" if product.batches > 1 else ""
        return f'Fixed batch "{product.label}"{number}'
