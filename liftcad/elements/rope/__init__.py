"""Wire ropes, their reeving and their dead ends."""
