# The latitude at which the sun stands overhead, in radians.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equation 24.
# Example: day_of_year = 246 gives result = 0.11965509.
result: 0.409 * sin(2 * 3.141592653589793 * day_of_year / 365 - 1.39)
