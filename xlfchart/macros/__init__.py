"""What the buttons do, written once against the small interface in `host`."""
