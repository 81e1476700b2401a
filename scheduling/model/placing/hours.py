"""When a unit has its breaks: closed hours and holidays."""

from bisect import bisect_right

from zerowait.scheduling.model.clock import NEVER, WEEK
from zerowait.scheduling.model.placing.portable import portable
from zerowait.scheduling.model.placing.site import Mode, Site


@portable
def next_break(site: Site, unit: int, moment: int) -> tuple[int, int]:
    """The first break that ends after a moment."""
    hours = site.resources[unit]
    if hours.first_break < hours.first_weekly and moment < site.opens[hours.first_weekly - 1]:
        index = bisect_right(site.opens, moment, hours.first_break, hours.first_weekly)
        return site.closes[index], site.opens[index]
    if hours.first_weekly == hours.last_weekly:
        return NEVER, NEVER
    week = moment // WEEK * WEEK
    index = bisect_right(site.opens, moment - week, hours.first_weekly, hours.last_weekly)
    if index == hours.last_weekly:
        week, index = week + WEEK, hours.first_weekly
    return week + site.closes[index], week + site.opens[index]


@portable
def first_stretch(site: Site, unit: int, start: int, time: int, pausable: int) -> tuple[int, int]:
    """The start and end of some work, or of a later try if it meets a break that it may not."""
    closes, opens = next_break(site, unit, start)
    if closes >= start + time:
        return start, start + time
    if closes <= start or not pausable:
        return opens, opens + time
    moment = start
    while closes < moment + time:
        time, moment = time - (closes - moment), opens
        closes, opens = next_break(site, unit, moment)
    return start, moment + time


@portable
def start_to_last(site: Site, mode: Mode, start: int, until: int) -> int:
    """The first start from `start` at which work is not over before `until`."""
    if not mode.pausable:
        return max(start, until - mode.time)
    while start + mode.time < until:
        opening, end = first_stretch(site, mode.unit, start, mode.time, True)
        if opening > start:
            start = opening
        elif end >= until:
            break
        else:
            closes = next_break(site, mode.unit, end)[0]
            more = min(until, closes) - end if closes > end else site.grain
            start = first_stretch(site, mode.unit, start, more, True)[1]
    return start
