"""The ABS High-Speed Craft rules of 2022."""
