"""The planner's guide and the About box."""
