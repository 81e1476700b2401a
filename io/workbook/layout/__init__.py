"""What goes on each page, for the workbook and for print alike. Knows neither xlsx nor Qt."""
