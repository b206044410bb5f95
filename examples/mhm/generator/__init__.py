"""Makes the synthetic example basin, and variants of it, in mHM's formats."""
