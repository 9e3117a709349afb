"""A whole design: its inputs, its evaluation, and studies over many variants of it."""
