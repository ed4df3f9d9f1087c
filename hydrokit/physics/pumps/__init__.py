"""Centrifugal pumps: their curves, their sets, and where they run on a pipeline."""
