"""From a plan and a sequence to a schedule."""
