# The vapour pressure of saturated air in kPa, by Tetens' formula.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equation 11.
# Example: T = 20 gives result = 2.33828127.
result: 0.6108 * exp(17.27 * T / (T + 237.3))
