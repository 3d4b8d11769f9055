"""Seeded generators of well-defined programs that are rich in redundancy."""
