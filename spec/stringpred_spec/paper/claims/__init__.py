"""What the paper asserts, in a module for each section. A claim is found where it stands."""
