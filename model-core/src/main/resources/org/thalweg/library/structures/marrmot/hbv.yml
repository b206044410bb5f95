# HBV-96 (MARRMoT 37).
# Lindström, Johansson, Persson, Gardelin and Bergström (1997), J. Hydrol. 201, 272.
parameters:
  tt: {value: 0, search: [-3, 5], units: degC, about: middle of the rain-snow interval}
  tti: {value: 2, range: non-negative, search: [0, 17], units: K, about: its width}
  ttm: {value: 0, search: [-3, 3], units: degC, about: melt threshold}
  cfr: {value: 0.05, range: [0, 1], units: 1, about: refreezing factor}
  cfmax: {value: 3, range: non-negative, search: [0, 20], units: mm K-1 d-1, about: degree-day factor}
  whc: {value: 0.1, range: [0, 1], units: 1, about: liquid water held per unit of snow}
  cflux: {value: 1, range: non-negative, search: [0, 4], units: mm d-1, about: capillary rise when dry}
  fc: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  lp: {value: 0.7, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: evaporation threshold over fc}
  beta: {value: 2, range: non-negative, search: [0, 10], units: 1, about: recharge exponent}
  k0: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: upper-zone coefficient}
  alpha: {value: 0.5, range: non-negative, search: [0, 4], units: 1, about: "upper-zone exponent, less 1"}
  perc: {value: 2, range: non-negative, search: [0, 20], units: mm d-1, about: percolation}
  k1: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: lower-zone rate}
  maxbas: {value: 2.5, range: positive, search: {lower: 1, upper: 120, log: true}, units: d, about: lag base}
stores:
  snow: {about: snow}
  snow_water: {about: liquid water in the snow}
  soil: {about: soil}
  upper_zone: {about: upper zone}
  lower_zone: {about: lower zone}
junctions: [channel]
let:
  retention: if(snow > 1e-9, whc * snow, 0)
fluxes:
  snowfall:
    from: precipitation
    to: snow
    rate: P * if(tti > 0, share((tt + tti / 2 - T) / tti), ((T < tt) + (T <= tt)) / 2)
  rain: {from: precipitation, to: snow_water, rate: rest}
  melt: {from: snow, to: snow_water, rate: "phase_change(cfmax * (T - ttm), snow)"}
  refreezing: {from: snow_water, to: snow, rate: "phase_change(cfr * cfmax * (ttm - T), snow_water)"}
  release:
    from: snow_water
    to: soil
    rate: (rain + melt) * over(snow_water, retention) + surplus(snow_water.old, retention)
  evaporation: {from: soil, to: evapotranspiration, rate: "stressed_et(PET, soil, lp * fc)"}
  recharge: {from: soil, to: upper_zone, rate: release * (pos(soil) / fc)^beta}
  capillary_rise: {from: upper_zone, to: soil, rate: "limited(cflux * (1 - soil / fc), upper_zone)"}
  quick_flow: {from: upper_zone, to: channel, rate: "power_flow(upper_zone, k0, 1 + alpha)"}
  percolation: {from: upper_zone, to: lower_zone, rate: "limited(perc, upper_zone)"}
  baseflow: {from: lower_zone, to: channel, rate: k1 * lower_zone}
  flow: {from: channel, to: runoff, rate: channel, lag: {shape: triangular, length: maxbas}}
