"""The limit states of collapse and fatigue, and their random variables."""
