"""A member's own tables, matched to an input and typed."""
