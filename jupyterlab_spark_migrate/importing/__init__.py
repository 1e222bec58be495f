"""Reads CSV, TSV, JSON Lines and Parquet files as people really save them."""
