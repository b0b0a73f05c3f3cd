"""PJM's Data Miner: the only part of the program that uses the network."""
