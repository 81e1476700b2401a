"""One call of `solve`: its budget, its threads and what they share."""
