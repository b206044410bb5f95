# Net radiation over grass in W m-2. Tlow and Thigh are the day's extremes, or both T.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equations 37 to 40.
# Example: latitude = -20, day_of_year = 246, elevation = 100, Tlow = 15, Thigh = 25, Rs = 200, vapour_pressure = 1200 gives result = 105.91715005.
parameters:
  latitude: {range: [-90, 90], calibrate: false, about: degrees north}
  elevation: {range: [-500, 9000], calibrate: false, about: metres above the sea}
  albedo: {value: 0.23, range: [0, 1], calibrate: false, units: 1, about: reflected share of the short waves}
inputs: {Rs: W m-2, vapour_pressure: Pa, Tlow: degC, Thigh: degC}
let:
  sun: {process: extraterrestrial-radiation, with: {latitude: latitude}}
  clear_sky: if(sun > 0, (0.75 + 0.00002 * elevation) * 118.08 * sun, 0.001)
  clearness: 1.35 * clip(0.0864 * Rs / clear_sky, 0.3, 1) - 0.35
  emission: 4.903e-9 / 0.0864 * ((Tlow + 273.16)^4 + (Thigh + 273.16)^4) / 2
result: (1 - albedo) * Rs - emission * (0.34 - 0.14 * sqrt(vapour_pressure / 1000)) * clearness
