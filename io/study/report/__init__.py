"""The HTML report. Its page and figures need the extra "study"."""
