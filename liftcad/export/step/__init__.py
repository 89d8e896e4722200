"""STEP files: AP214 in millimetres, with names and colours.

The kernel translates each shape once, for all the files and builds that hold it.
"""
