"""Water hammer and surge protection.

Read `estimates` for the hand methods, then `kernel` for the method of characteristics.
"""
