"""The slewing boom crane with a grab."""
