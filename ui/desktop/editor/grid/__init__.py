"""The spreadsheet-like grid that every tab of the editor uses."""
