"""EPANET's files and its engine. Nothing outside this package needs epanet-plus."""
