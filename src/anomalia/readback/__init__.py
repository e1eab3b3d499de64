"""The reader of what we print. It shares no code with the printers, and knows no derivation."""
