"""Baselines: what a premise would have consumed had there been no event."""
