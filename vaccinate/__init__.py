"""Vaccinate your trees."""
