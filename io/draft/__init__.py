"""A plan as typed, which may be wrong or half done."""
