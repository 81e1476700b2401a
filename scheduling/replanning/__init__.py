"""From a schedule and what has happened since, to a plan for the rest."""
