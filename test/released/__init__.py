"""The last release, built from git history: what it stores, and what may differ from it."""
