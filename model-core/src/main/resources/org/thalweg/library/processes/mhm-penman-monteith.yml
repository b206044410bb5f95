# Potential evapotranspiration from radiation, humidity and wind, with mHM's constants. It is
# negative where dew forms. Monteith (1965), Symp. Soc. Exp. Biol. 19, 205-234.
# Example: T = 20, Rn = 150, vapour_pressure = 1200, wind = 2 gives result = 4.90795826.
parameters:
  air_resistance: {value: 208, range: positive, about: aerodynamic resistance in a wind of 1 m s-1}
  surface_resistance: {value: 70, range: non-negative, units: s m-1, about: bulk surface resistance}
inputs: {Rn: W m-2, vapour_pressure: Pa, wind: m s-1}
let:
  saturation: {process: saturation-pressure}
  slope: 4098 * saturation / (T + 237.3)^2
  conductance: wind / air_resistance
  drying: 1.225 * 1005 * (saturation - vapour_pressure / 1000) * conductance
result: >-
  86400 / 2.45e6 / day * (slope * max(Rn, 0) + drying)
  / (slope + 0.0646 * (1 + surface_resistance * conductance))
