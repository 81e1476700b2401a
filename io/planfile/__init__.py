"""The plan file (.zwplan): UTF-8 JSON with the plan, and optionally its results and its draft."""

from zerowait.io.planfile.reading import parse_document
from zerowait.io.planfile.writing import document_text, plan_text, save_document, write_plan

__all__ = ["document_text", "parse_document", "plan_text", "save_document", "write_plan"]
