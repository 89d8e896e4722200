"""Gearmotors with their brakes, as purchase specifications or as own rows."""
