"""Folders, archives, text files and workbooks, each opened as sheets of text."""
