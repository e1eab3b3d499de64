"""What each module of `anomalia_kernels` is made from, and the trial that it must pass."""
