"""What a declaration is, and the boundary that every call crosses."""
