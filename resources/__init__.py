"""Example plants, icons, benchmark seeds and reference values."""
