"""Plan files, tables, benchmark files and the workbook."""
