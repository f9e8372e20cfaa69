"""SQL for people: named queries, the guard that keeps it read-only, exports and the data dictionary."""
