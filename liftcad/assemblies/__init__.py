"""The product tree, joints, components and devices."""
