"""What the sheet of each shape shows, straight from its data, with no CAD kernel."""
