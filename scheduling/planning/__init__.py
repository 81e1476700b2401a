"""From one plan to the next: from a schedule and what has happened since, a plan for the rest."""
