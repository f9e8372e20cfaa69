"""The workspace on disk: immutable Parquet parts, the catalog that names them, the lock, and publishing."""
