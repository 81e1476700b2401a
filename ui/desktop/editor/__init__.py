"""The editor: tabs of grids over one draft."""
