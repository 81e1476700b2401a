"""What a planner says about the plant, checked once and then immutable."""
