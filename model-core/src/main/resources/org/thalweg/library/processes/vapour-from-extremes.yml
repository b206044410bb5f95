# The vapour pressure in Pa, from the day's extremes of relative humidity in %.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equation 17.
# Example: Tlow = 18, Thigh = 25, RHmin = 54, RHmax = 82 gives result = 1701.53555682.
inputs: {Tlow: degC, Thigh: degC, RHmin: , RHmax: }
let:
  low: {process: saturation-pressure, with: {T: Tlow}}
  high: {process: saturation-pressure, with: {T: Thigh}}
result: 5 * (low * RHmax + high * RHmin)
