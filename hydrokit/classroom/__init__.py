"""Setting work, collecting it, grading it, and lecturing."""
