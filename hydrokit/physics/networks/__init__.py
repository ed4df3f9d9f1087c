"""Pipe networks: how one is described, three ways to solve it, and what comes out."""
