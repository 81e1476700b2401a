"""A study's folder: its instances, its saved runs, its summary and its report."""
