"""Edits of a draft, as pure functions: each returns a new draft."""
