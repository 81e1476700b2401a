"""The Gantt chart and the work lists on paper."""
