"""Builds a plant's timetable with the placing rule, around what is fixed and what is to stay."""
