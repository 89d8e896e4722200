"""Drums and pulleys on their shafts, with bearings and a gearmotor."""
