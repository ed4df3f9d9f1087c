"""Pictures with sliders: one engine, and a module of declarations for each lesson."""
