# The vapour pressure in Pa, from the day's mean relative humidity in %.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equation 19.
# Example: Tlow = 18, Thigh = 25, RH = 68 gives result = 1778.80075286.
inputs: {Tlow: degC, Thigh: degC, RH: }
let:
  low: {process: saturation-pressure, with: {T: Tlow}}
  high: {process: saturation-pressure, with: {T: Thigh}}
result: 5 * (low + high) * RH
