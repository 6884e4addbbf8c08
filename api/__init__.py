"""The HTTP service. It reads snapshots and nothing else."""
