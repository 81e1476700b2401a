"""Works out how a sheet is laid out: its header, orientation, columns and rows."""
