"""Plant slips in the source, one at a time, and see whether `derive` stops."""
