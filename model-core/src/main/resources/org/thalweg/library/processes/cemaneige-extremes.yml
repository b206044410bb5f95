# As cemaneige, but the share of snow is that of the day's range of temperature below 0 degC.
# Valery, Andreassian and Perrin (2014), J. Hydrol. 517, 1166-1175 and 1176-1187.
# Example: pack = 45, annual_snowfall = 100, kf = 4, P = 8, T = 5, Tmin = -2, Tmax = 6 gives rain = 6, snowfall = 2.
scheme: in-order
parameters:
  ctg: {value: 0.25, range: [0, 1], search: [0, 1], units: 1, about: inertia of the pack's thermal state over one step}
  kf: {value: 3.7, range: non-negative, search: {lower: 0.02, upper: 110, log: true}, units: mm K-1 T-1, about: melt factor}
  annual_snowfall: {range: non-negative, units: mm, about: mean snowfall of a year}
  melt_threshold: {value: 0, units: degC, about: temperature above which snow melts}
stores:
  pack: {about: snow water equivalent}
memory:
  thermal: {initial: 0, next: thermal_now}
let:
  warmth: T - melt_threshold
  thermal_now: min(ctg * thermal + (1 - ctg) * warmth, 0)
  deep: pack.old + snowfall * dt
  potential: if(thermal_now < 0, 0, min(kf * max(warmth, 0), deep / dt))
  cover: min(pack * (1 / max(0.9 * annual_snowfall, 1e-30)), 1)
fluxes:
  snowfall: {from: precipitation, to: pack, rate: "P * if(Tmax <= 0, 1, max(-Tmin, 0) / max(Tmax - Tmin, Tmax))"}
  rain: {from: precipitation, to: runoff, rate: rest}
  melt: {from: pack, to: runoff, rate: "min(0.9 * cover + 0.1, 1) * potential"}
