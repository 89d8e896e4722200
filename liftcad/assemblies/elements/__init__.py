"""Sub-assemblies that devices are put together from, each sized for the loads it is given."""
