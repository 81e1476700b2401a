"""Experiments that compare searches: their design, their runs and their statistics."""
