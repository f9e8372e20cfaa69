"""Checks on meter data. They report, and never change a reading."""
