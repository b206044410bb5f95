# The reference evapotranspiration of short grass. Tlow and Thigh are the day's extremes, or both T.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equations 6, 12 and 47.
# Example: elevation = 100, T = 20, Tlow = 15, Thigh = 25, Rn = 150, vapour_pressure = 1200, wind = 2 gives result = 4.95381313.
parameters:
  elevation: {range: [-500, 9000], calibrate: false, about: metres above the sea}
  wind_height: {value: 2, range: [0.5, 100], calibrate: false, about: metres above the ground at which the wind is measured}
inputs: {Rn: W m-2, vapour_pressure: Pa, wind: m s-1, Tlow: degC, Thigh: degC}
let:
  slope: {process: saturation-slope}
  gamma: {process: psychrometric-constant, with: {elevation: elevation}}
  low: {process: saturation-pressure, with: {T: Tlow}}
  high: {process: saturation-pressure, with: {T: Thigh}}
  breeze: wind * if(wind_height == 2, 1, 4.87 / log(67.8 * wind_height - 5.42))
  drying: gamma * breeze * ((low + high) / 2 - vapour_pressure / 1000) * 900 / (T + 273)
result: max(0.408 * 0.0864 * slope * Rn + drying, 0) / (slope + gamma * (1 + 0.34 * breeze)) / day
