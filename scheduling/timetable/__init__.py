"""From a plan to a timetable, through the checker, to the schedule that people see."""
