"""Speed and memory, each beside a peer in the same run. Run one as `python -m benchmarks.friction`."""
