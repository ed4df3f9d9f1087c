"""The hydraulics: numbers in, numbers out."""
