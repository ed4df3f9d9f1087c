"""The 54 km main of lesson 16: its route, and a design for it."""
