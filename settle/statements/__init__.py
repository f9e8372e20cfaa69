"""Statements: their versions, and what explains, compares and proves them."""
