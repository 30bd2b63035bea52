"""Games, lessons and explanations."""
