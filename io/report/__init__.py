"""What is shown of a schedule, with no Excel and no Qt in it."""
