"""Prices, from PJM's Data Miner."""
