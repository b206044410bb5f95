# The day's mean relative humidity in %, midway between its extremes.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equation 19.
# Example: RHmin = 54, RHmax = 82 gives result = 68.
inputs: {RHmin: , RHmax: }
result: (RHmin + RHmax) / 2
