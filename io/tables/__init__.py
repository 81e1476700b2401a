"""Tables as planners keep them: bytes, then sheets of cells, then a layout, then a draft."""
