"""Runs stages: works out what is new or changed, computes it in shards, and gathers the results."""
