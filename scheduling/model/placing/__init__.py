"""The placing rule of a plant: each batch goes into the earliest gaps that hold it.

It is written once, on whole numbers and flat lists. Plain Python runs it to check a plan and to
edit a timetable, and the searches compile the same functions.
"""
