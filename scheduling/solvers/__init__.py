"""The two engines behind `solve`, and what they share."""
