"""What makes a plan valid. Each round of checks may rely on those before it."""

from zerowait.scheduling.model.checks.fields import own_problems
from zerowait.scheduling.model.checks.fixed import fixed_problems
from zerowait.scheduling.model.checks.recipes import order_problems, row_problems
from zerowait.scheduling.model.contents import Contents
from zerowait.scheduling.model.problems import Problem


def field_problems(plan: Contents) -> list[Problem]:
    """Of each field, and of the names by which rows refer to one another."""
    problems = [*own_problems(plan), *row_problems(plan), *fixed_problems(plan)]
    return problems or list(order_problems(plan))
