"""The workbook that goes to the shop floor, and comes back from it."""
