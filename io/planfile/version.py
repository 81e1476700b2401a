"""What marks a plan file. An unknown field is an error, so a new field needs a new version."""

FORMAT = "zerowait-plan"
VERSION = 1
WEEKDAY_FIELDS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
