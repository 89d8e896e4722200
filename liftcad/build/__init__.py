"""Runs the stages of a build, and puts its files in their folder."""
