# Tank with soil moisture (MARRMoT 38).
# Sugawara (1995), in Computer Models of Watershed Hydrology, 165.
parameters:
  a0: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: drainage of tank 1}
  b0: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: drainage of tank 2}
  c0: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: drainage of tank 3}
  a1: {value: 0.3, range: non-negative, search: [0, 1], units: d-1, about: rate of the top outlet}
  fa: {value: 0.5, range: [0, 1], units: 1, about: a2 over a1}
  fb: {value: 0.5, range: [0, 1], units: 1, about: b1 over a2}
  fc: {value: 0.5, range: [0, 1], units: 1, about: c1 over b1}
  fd: {value: 0.5, range: [0, 1], units: 1, about: d1 over c1}
  st: {value: 300, range: positive, search: [1, 2000], units: mm, about: total depth}
  f2: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: places t2}
  f1: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: places t1}
  f3: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: places t3}
  k1: {value: 2, range: non-negative, search: [0, 4], units: mm d-1, about: capillary rise when dry}
  k2: {value: 2, range: non-negative, search: [0, 4], units: mm d-1, about: exchange between the soil stores}
  z1: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: sizes the primary soil store}
  z2: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: sizes the secondary soil store}
stores:
  tank1: {about: "tank 1, with the primary soil moisture"}
  tank2: {about: tank 2}
  tank3: {about: tank 3}
  tank4: {about: tank 4}
  bound_water: {about: secondary soil moisture}
let:
  primary_max: z1 * st
  t2: primary_max + f2 * (st - primary_max)
  t1: t2 + f1 * (st - t2)
  secondary_max: z2 * (st - t1)
  t3: f3 * (st - t1 - secondary_max)
  t4: st - t1 - secondary_max - t3
  a2: fa * a1
  b1: fb * a2
  c1: fc * b1
  d1: fd * c1
fluxes:
  rain: {from: precipitation, to: tank1, rate: P}
  binding: {from: tank1, to: bound_water, rate: k2 * (tank1 / primary_max - bound_water / secondary_max)}
  evaporation1: {from: tank1, to: evapotranspiration, rate: "limited(PET, tank1)"}
  flow1: {from: tank1, to: runoff, rate: a1 * pos(tank1 - t1) + a2 * pos(tank1 - t2)}
  drainage1: {from: tank1, to: tank2, rate: a0 * pos(tank1 - primary_max)}
  capillary_rise:
    from: tank2
    to: tank1
    rate: limited(k1 * (1 - tank1 / primary_max) * under(tank1, primary_max), tank2)
  evaporation2: {from: tank2, to: evapotranspiration, rate: "limited(pos(PET - evaporation1), tank2)"}
  flow2: {from: tank2, to: runoff, rate: b1 * pos(tank2 - t3)}
  drainage2: {from: tank2, to: tank3, rate: b0 * tank2}
  evaporation3: {from: tank3, to: evapotranspiration, rate: "limited(pos(PET - evaporation1 - evaporation2), tank3)"}
  flow3: {from: tank3, to: runoff, rate: c1 * pos(tank3 - t4)}
  drainage3: {from: tank3, to: tank4, rate: c0 * tank3}
  evaporation4:
    from: tank4
    to: evapotranspiration
    rate: limited(pos(PET - evaporation1 - evaporation2 - evaporation3), tank4)
  flow4: {from: tank4, to: runoff, rate: d1 * tank4}
