"""Writes xlsx through XlsxWriter's public interface, in memory, so with no temporary files."""
