# The rise of the saturation pressure with temperature, in kPa K-1.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equation 13.
# Example: T = 20 gives result = 0.14474019.
let:
  saturation: {process: saturation-pressure}
result: 4098 * saturation / (T + 237.3)^2
