"""Files as people have them, turned into typed rows that are ready to store."""
