# ECHO (MARRMoT 44).
# Schaefli et al. (2014), GMD 7, 2733.
parameters:
  rho: {value: 2.5, range: non-negative, search: [0, 5], units: mm, about: interception capacity}
  ts: {value: 0, search: [-3, 5], units: degC, about: snowfall threshold}
  tm: {value: 0, search: [-3, 3], units: degC, about: melt threshold}
  as: {value: 3, range: non-negative, search: [0, 20], units: mm K-1 d-1, about: degree-day factor}
  af: {value: 0.05, range: [0, 1], units: 1, about: refreezing factor}
  gmax: {value: 1, range: non-negative, search: [0, 2], units: mm d-1, about: melt by ground heat}
  the: {value: 0.1, range: [0, 1], units: 1, about: liquid water held per unit of snow}
  phi: {value: 100, range: non-negative, search: [0, 200], units: mm d-1, about: infiltration capacity}
  smax: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  fsm: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: stress point over smax}
  fsw: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: wilting point over the stress point}
  ksat: {value: 0.001, range: non-negative, search: [0, 1], units: d-1, about: leakage coefficient}
  c: {value: 1.5, range: non-negative, search: [0, 5], units: 1, about: its exponent}
  lmax: {value: 2, range: non-negative, search: [0, 20], units: mm d-1, about: largest recharge of the slow store}
  kf: {value: 0.3, range: non-negative, search: [0, 1], units: d-1, about: fast rate}
  ks: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: slow rate}
stores:
  canopy: {about: interception}
  snow: {about: snow}
  snow_water: {about: liquid water in the snow}
  soil: {about: soil}
  fast: {about: fast}
  slow: {about: slow}
junctions: [split, ground, subsoil]
let:
  stress_point: fsm * smax
  wilting_point: fsw * stress_point
  retention: if(snow > 1e-9, the * snow, 0)
fluxes:
  interception: {from: precipitation, to: canopy, rate: P}
  canopy_evaporation: {from: canopy, to: evapotranspiration, rate: "limited(PET, canopy)"}
  throughfall: {from: canopy, to: split, rate: "P * over(canopy, rho)"}
  snowfall: {from: split, to: snow, rate: "throughfall * snow_share(T, ts)"}
  rain: {from: split, to: snow_water, rate: rest}
  melt: {from: snow, to: snow_water, rate: "phase_change(as * (T - tm), snow)"}
  refreezing: {from: snow_water, to: snow, rate: "phase_change(af * as * (tm - T), snow_water)"}
  ground_melt: {from: snow, to: ground, rate: "limited(gmax, snow)"}
  release:
    from: snow_water
    to: ground
    rate: (rain + melt) * over(snow_water, retention) + surplus(snow_water.old, retention)
  infiltration: {from: ground, to: soil, rate: "min(ground, phi)"}
  infiltration_excess: {from: ground, to: runoff, rate: rest}
  transpiration:
    from: soil
    to: evapotranspiration
    rate: limited(pos(PET - canopy_evaporation) * share((soil - wilting_point) / (stress_point - wilting_point)), soil)
  saturation_excess: {from: soil, to: runoff, rate: "infiltration * over(soil, smax)"}
  leakage: {from: soil, to: subsoil, rate: "power_flow(soil, ksat, c)"}
  slow_recharge: {from: subsoil, to: slow, rate: "min(leakage, lmax)"}
  fast_recharge: {from: subsoil, to: fast, rate: rest}
  fast_flow: {from: fast, to: runoff, rate: kf * fast}
  slow_flow: {from: slow, to: runoff, rate: ks * slow}
