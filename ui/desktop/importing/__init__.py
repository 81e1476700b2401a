"""The import preview: what was understood of a table, and the choices that change it."""
