"""Proofs that a front is complete, or that a schedule is the shortest."""
