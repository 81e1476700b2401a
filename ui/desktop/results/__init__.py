"""What the planner sees of a search: its controls, the front, the Gantt chart and the decision."""
