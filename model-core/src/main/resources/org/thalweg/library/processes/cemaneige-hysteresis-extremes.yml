# As cemaneige-hysteresis, but the share of snow is that of the day's range of temperature below 0 degC.
# Riboust, Thirel, Le Moine and Ribstein (2019), J. Hydrol. Hydromech. 67, 70-81.
# Example: annual_snowfall = 100, P = 4, T = -5, Tmin = -9, Tmax = 3 gives pack = 3, melt = 0, cover = 0.3.
scheme: in-order
parameters:
  ctg: {value: 0.25, range: [0, 1], search: [0, 1], units: 1, about: inertia of the pack's thermal state over one step}
  kf: {value: 3.7, range: non-negative, search: {lower: 0.02, upper: 110, log: true}, units: mm K-1 T-1, about: melt factor}
  gacc: {value: 10, range: positive, search: [0.1, 100], units: mm, about: net snowfall that covers bare ground}
  prct: {value: 0.5, range: positive, search: [0.01, 1], units: 1, about: share of the annual snowfall below which the cover shrinks}
  annual_snowfall: {range: non-negative, units: mm, about: mean snowfall of a year}
  melt_threshold: {value: 0, units: degC, about: temperature above which snow melts}
stores:
  pack: {about: snow water equivalent}
memory:
  thermal: {initial: 0, next: thermal_now}
  last_cover: {initial: 0, next: cover}
  # The depth below which the cover shrinks.
  full: {initial: usual_full, next: "if(grows * (cover == 1), usual_full, full_now)"}
let:
  warmth: T - melt_threshold
  thermal_now: min(ctg * thermal + (1 - ctg) * warmth, 0)
  deep: pack.old + snowfall * dt
  potential: if(thermal_now < 0, 0, min(kf * max(warmth, 0), deep / dt))
  usual_full: max(prct * annual_snowfall, 1e-30)
  full_now: if((potential > 0) * (last_cover == 1), min(deep, full), full)
  melting_cover: if(potential > 0, min(deep / full_now, 1), last_cover)
  grows: pack > pack.old
  cover: min(if(grows, melting_cover + (snowfall - melt) * dt / gacc, pack / full_now), 1)
fluxes:
  snowfall: {from: precipitation, to: pack, rate: "P * if(Tmax <= 0, 1, max(-Tmin, 0) / max(Tmax - Tmin, Tmax))"}
  rain: {from: precipitation, to: runoff, rate: rest}
  melt: {from: pack, to: runoff, rate: "min(0.9 * melting_cover + 0.1, 1) * potential"}
