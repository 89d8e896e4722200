"""Reads the text and the tables of users' files, however they were saved."""
