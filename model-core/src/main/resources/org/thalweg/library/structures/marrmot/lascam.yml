# LASCAM (MARRMoT 23).
# Sivapalan, Ruprecht and Viney (1996), Hydrol. Process. 10, 393.
caveat: >-
  MARRMoT caps stormflow at 1 mm/d, which the paper does not; that is kept.
parameters:
  af: {value: 100, range: non-negative, search: [0, 200], units: mm d-1, about: scale of subsurface infiltration capacity}
  bf: {value: 1.5, range: non-negative, search: [0, 5], units: 1, about: its exponent}
  stot: {value: 300, range: positive, search: [1, 2000], units: mm, about: total capacity}
  xa: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: share of stot in store A}
  xf: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: share of the rest in store F}
  na: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: lower threshold of A over its capacity}
  ac: {value: 1.5, range: non-negative, search: [0, 5], units: 1, about: scale of the surface saturated area}
  bc: {value: 2, range: non-negative, search: [0, 10], units: 1, about: its exponent}
  ass: {value: 1.5, range: non-negative, search: [0, 5], units: 1, about: scale of the subsurface saturated area}
  bss: {value: 2, range: non-negative, search: [0, 10], units: 1, about: its exponent}
  c: {value: 100, range: non-negative, search: [0, 200], units: mm d-1, about: surface infiltration capacity}
  ag: {value: 2.5, range: non-negative, search: [0, 5], units: mm d-1, about: fixed interception loss}
  bg: {value: 0.9, range: [0, 1], units: 1, about: throughfall share}
  gf: {value: 0.5, range: [0, 1], units: 1, about: evaporation scale of F}
  df: {value: 2, range: non-negative, search: [0, 10], units: 1, about: its exponent}
  td: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: recharge rate from F}
  ab: {value: 0.5, range: [0, 1], units: 1, about: growth of groundwater discharge with filling}
  bb: {value: 100, range: positive, search: [0.01, 200], units: mm d-1, about: its scale}
  ga: {value: 0.5, range: [0, 1], units: 1, about: evaporation scale of A}
  da: {value: 2, range: non-negative, search: [0, 10], units: 1, about: its exponent}
  aa: {value: 100, range: positive, search: [0.01, 200], units: mm d-1, about: scale of subsurface stormflow}
  ba: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
  gb: {value: 0.5, range: [0, 1], units: 1, about: evaporation scale of B}
  db: {value: 2, range: non-negative, search: [0, 10], units: 1, about: its exponent}
stores:
  infiltrated: {about: "F, infiltration"}
  near_stream: {about: "A, near-stream aquifer"}
  deep: {about: "B, deep groundwater"}
junctions: [ground, topsoil]
let:
  amax: xa * stot
  fmax: xf * (stot - amax)
  bmax: (1 - xf) * (stot - amax)
  amin: na * amax
  saturated_area: contributing_share(near_stream, amin, amax, ac, bc)
  perched_area: contributing_share(near_stream, amin, amax, ass, bss)
  subsoil_capacity: if(deep < bmax, min(ample, af * max(1 - deep / bmax, 1e-7) * max(infiltrated / fmax, 1e-300)^(-bf)), 0)
  ample: c + 1 / day * dt / day
fluxes:
  throughfall: {from: precipitation, to: ground, rate: pos(bg * P - ag)}
  interception: {from: precipitation, to: evapotranspiration, rate: rest}
  saturation_excess: {from: ground, to: runoff, rate: saturated_area * throughfall}
  infiltration: {from: ground, to: topsoil, rate: "min(throughfall - saturation_excess, c)"}
  infiltration_excess: {from: ground, to: runoff, rate: rest}
  perched_excess:
    from: topsoil
    to: near_stream
    rate: infiltration * pos(perched_area - saturated_area) / max(1 - saturated_area, 1e-30)
  deep_infiltration: {from: topsoil, to: infiltrated, rate: "min(subsoil_capacity, infiltration - perched_excess)"}
  subsoil_excess: {from: topsoil, to: near_stream, rate: rest}
  evaporation: {from: infiltrated, to: evapotranspiration, rate: "power_et(PET, infiltrated, fmax, gf, df)"}
  recharge: {from: infiltrated, to: deep, rate: td * infiltrated}
  stream_evaporation:
    from: near_stream
    to: evapotranspiration
    rate: limited(saturated_area * PET, near_stream) + power_et(PET, near_stream, amax, ga, da)
  stormflow: {from: near_stream, to: runoff, rate: "contributing_share(near_stream, amin, amax, aa * day, ba) / day"}
  leakage: {from: near_stream, to: deep, rate: "limited(saturated_area / day, subsoil_capacity)"}
  discharge: {from: deep, to: near_stream, rate: bb * (exp(ab * share(deep / bmax)) - 1)}
  deep_evaporation: {from: deep, to: evapotranspiration, rate: "power_et(PET, deep, bmax, gb, db)"}
