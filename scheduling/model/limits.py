"""The largest plan that ZeroWait takes.

No schedule ends later than MAX_WORK, plus MAX_TIME, plus two weeks of closed hours for each batch.
A sum of MAX_BATCHES such ends stays below 2**57, so 64-bit arithmetic cannot overflow.
"""

from zerowait.scheduling.model.clock import YEAR

MAX_BATCHES = 3_000
MAX_UNITS = 250
MAX_RECIPES = 50_000
MAX_STEPS = 500
"""In one recipe. A step starts with an earlier one, so this also limits their nesting."""
MAX_PLACES = 5_000_000
"""In a plant: the units and helpers that could be taken, summed over all steps of all batches."""
MAX_PRIORITY = 1_000
MAX_CHANGEOVER_RULES = 1_000_000
MAX_CHANGEOVER_PAIRS = 25_000_000
"""Named families squared, times the units that have rules of their own."""
MAX_TEXT = 250
"""Characters in a name, family, order number or quantity."""
MAX_TIME = 10 * YEAR
"""The longest single time, and how far a moment may lie from the plan's start."""
MAX_WORK = 1_000 * YEAR
"""All batches and their changeovers, laid end to end."""
START_YEARS = range(1950, 3000)
