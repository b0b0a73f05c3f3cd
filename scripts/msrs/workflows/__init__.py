"""The jobs that commands and pages share: each reads, checks and stores as one step."""
