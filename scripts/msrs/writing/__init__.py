"""Rows, written as files and tables."""
