# The heat that evaporates water, in MJ kg-1.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equation 3-1.
# Example: T = 20 gives result = 2.45378000.
result: 2.501 - 0.002361 * T
