"""Measures msrs beside float scripts and bare DuckDB. Run `python -m benchmark --help`."""
