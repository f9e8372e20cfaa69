"""The sections of a report, each made from a pack's rows."""
