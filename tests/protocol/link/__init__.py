"""Exchanges on a wire that has faults."""
