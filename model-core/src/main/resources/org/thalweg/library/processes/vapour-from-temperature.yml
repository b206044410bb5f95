# The vapour pressure in Pa of air that is saturated at the day's lowest temperature.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equation 48.
# Example: Tmin = 20 gives result = 2338.28127093.
inputs: {Tmin: degC}
let:
  low: {process: saturation-pressure, with: {T: Tmin}}
result: 1000 * low
