"""What came back from the floor in a workbook."""
