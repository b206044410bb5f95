# CLASSIC (MARRMoT 46).
# Crooks and Naden (2007), HESS 11, 516.
caveat: >-
  As in MARRMoT, the semi-permeable subsoil dries without limit, and the impermeable share is applied twice, with the
  difference counted as evaporation.
parameters:
  fap: {value: 0.5, range: [0, 1], units: 1, about: permeable share of the area}
  fdp: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: upper share of dp}
  dp: {value: 300, range: positive, search: [1, 2000], units: mm, about: depth of the permeable soil}
  cq: {value: 0.3, range: non-negative, search: [0, 1], units: d-1, about: its routing rate}
  d1: {value: 0.5, range: [0, 1], units: 1, about: share of rain on semi-permeable soil that infiltrates}
  tf: {value: 0.5, range: [0, 1], units: 1, about: semi-permeable share of the remaining area}
  fds: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: upper share of ds}
  ds: {value: 300, range: positive, search: [1, 2000], units: mm, about: depth of the semi-permeable soil}
  d2: {value: 0.5, range: [0, 1], units: 1, about: quick share of its runoff}
  cxq: {value: 0.3, range: non-negative, search: [0, 1], units: d-1, about: its quick rate}
  cxs: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: its slow rate}
  cu: {value: 0.3, range: non-negative, search: [0, 1], units: d-1, about: routing rate of the impermeable area}
stores:
  permeable: {about: upper permeable soil}
  permeable_subsoil: {signed: true, about: the negative of the deficit of the lower permeable soil}
  groundwater: {about: permeable routing}
  semipermeable: {about: upper semi-permeable soil}
  semipermeable_subsoil: {signed: true, about: the negative of the deficit of the lower semi-permeable soil}
  quick: {about: quick routing}
  slow: {about: slow routing}
  urban: {about: impermeable routing}
junctions: [split]
let:
  permeable_subsoil_deficit: -permeable_subsoil
  semipermeable_subsoil_deficit: -semipermeable_subsoil
  semipermeable_area: (1 - fap) * tf
  impermeable_area: 1 - fap - semipermeable_area
  permeable_max: fdp * dp
  semipermeable_max: fds * ds
fluxes:
  permeable_rain: {from: precipitation, to: permeable, rate: fap * P}
  permeable_evaporation: {from: permeable, to: evapotranspiration, rate: "limited(fap * PET, permeable)"}
  permeable_percolation:
    from: permeable
    to: permeable_subsoil
    rate: permeable_rain * over(permeable, permeable_max)
  permeable_transpiration:
    from: permeable_subsoil
    to: evapotranspiration
    rate: 1.9 * exp(-0.6523 * (permeable_subsoil_deficit + permeable_max) / permeable_max) * (fap * PET - permeable_evaporation)
  recharge:
    from: permeable_subsoil
    to: groundwater
    rate: permeable_percolation * under(permeable_subsoil_deficit, 0.01)
  infiltration: {from: precipitation, to: semipermeable, rate: d1 * semipermeable_area * P}
  bypass: {from: precipitation, to: split, rate: (1 - d1) * semipermeable_area * P}
  semipermeable_evaporation:
    from: semipermeable
    to: evapotranspiration
    rate: limited(semipermeable_area * PET, semipermeable)
  semipermeable_percolation:
    from: semipermeable
    to: semipermeable_subsoil
    rate: infiltration * over(semipermeable, semipermeable_max)
  semipermeable_transpiration:
    from: semipermeable_subsoil
    to: evapotranspiration
    rate: 1.9 * exp(-0.6523 * (semipermeable + semipermeable_max) / semipermeable_max) * (semipermeable_area * PET - semipermeable_evaporation)
  drainage:
    from: semipermeable_subsoil
    to: split
    rate: semipermeable_percolation * under(semipermeable_subsoil_deficit, 0.01)
  quick_recharge: {from: split, to: quick, rate: d2 * split}
  slow_recharge: {from: split, to: slow, rate: rest}
  urban_rain: {from: precipitation, to: urban, rate: pos(impermeable_area^2 * P - 0.5 / day)}
  urban_evaporation: {from: precipitation, to: evapotranspiration, rate: rest}
  baseflow: {from: groundwater, to: runoff, rate: cq * groundwater}
  quick_flow: {from: quick, to: runoff, rate: cxq * quick}
  slow_flow: {from: slow, to: runoff, rate: cxs * slow}
  urban_flow: {from: urban, to: runoff, rate: cu * urban}
