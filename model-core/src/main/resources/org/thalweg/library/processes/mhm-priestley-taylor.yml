# Potential evapotranspiration from net radiation, with mHM's psychrometric constant of 0.0646 kPa
# K-1. Priestley and Taylor (1972), Mon. Weather Rev. 100, 81-92.
# Example: T = 20, Rn = 150 gives result = 4.60835561.
parameters:
  coefficient: {value: 1.26, range: [0.75, 1.75], units: 1, about: Priestley-Taylor coefficient}
inputs: {Rn: W m-2}
let:
  saturation: {process: saturation-pressure}
  slope: 4098 * saturation / (T + 237.3)^2
result: coefficient * slope / (0.0646 + slope) * max(Rn, 0) * (86400 / 2.45e6 / day)
