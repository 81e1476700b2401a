"""Writes xlsx: openpyxl builds the package, and the rows of our long sheets are spliced in.

openpyxl makes an object for every cell, which is several times too slow for the 500,000 cells of
a large plan. A cell here is a piece of XML, built once for each distinct value and look.
"""
