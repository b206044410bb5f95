# HYCYMODEL (MARRMoT 42).
# Fukushima (1988), Hydrol. Process. 2, 167.
parameters:
  c: {value: 0.05, range: [0, 1], units: 1, about: channel share of the area}
  imax: {value: 2.5, range: non-negative, search: [0, 5], units: mm, about: total interception capacity}
  a: {value: 0.5, range: [0, 1], units: 1, about: share of canopy overflow that runs down stems}
  fi2: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: stem share of imax}
  kin: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: drainage of the upper soil}
  d50: {value: 300, range: positive, search: [1, 2000], units: mm, about: storage at which half the area contributes}
  fd16: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: "storage at which 16 % contributes, over d50"}
  sbc: {value: 300, range: positive, search: [1, 2000], units: mm, about: evaporation threshold of the lower soil}
  kb: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow coefficient}
  pb: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
  kh: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: hillslope coefficient}
  kc: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: channel coefficient}
stores:
  canopy: {about: canopy}
  stems: {about: stems}
  upper_soil: {about: upper soil}
  lower_soil: {about: lower soil}
  hillslope: {about: hillslope routing}
  channel: {about: channel}
junctions: [split, stream]
let:
  demand: (1 - c) * PET
  net_rain: throughfall + stemflow
  deviation: log(max(upper_soil, 1e-30) / d50) / log(1 / fd16)
fluxes:
  rain: {from: precipitation, to: canopy, rate: (1 - c) * P}
  channel_rain: {from: precipitation, to: channel, rate: rest}
  canopy_evaporation: {from: canopy, to: evapotranspiration, rate: "limited(demand, canopy)"}
  drip: {from: canopy, to: split, rate: "rain * over(canopy, (1 - fi2) * imax)"}
  stem_wetting: {from: split, to: stems, rate: a * split}
  throughfall: {from: split, to: upper_soil, rate: rest}
  stem_evaporation: {from: stems, to: evapotranspiration, rate: "limited(demand, stems)"}
  stemflow: {from: stems, to: upper_soil, rate: "a * drip * over(stems, fi2 * imax)"}
  upper_evaporation: {from: upper_soil, to: evapotranspiration, rate: "limited(demand, upper_soil)"}
  effective_rain: {from: upper_soil, to: hillslope, rate: net_rain * normal_share(deviation)}
  percolation: {from: upper_soil, to: lower_soil, rate: kin * upper_soil}
  lower_evaporation:
    from: lower_soil
    to: evapotranspiration
    rate: stressed_et(pos(demand - upper_evaporation), lower_soil, sbc)
  baseflow: {from: lower_soil, to: stream, rate: "limited(kb * pos(lower_soil)^pb, lower_soil)"}
  hillslope_flow: {from: hillslope, to: stream, rate: "power_flow(hillslope, kh, 5 / 3)"}
  channel_flow: {from: channel, to: stream, rate: "power_flow(channel, kc, 5 / 3)"}
  flow: {from: stream, to: runoff, rate: pos(stream - c * PET)}
  stream_evaporation: {from: stream, to: evapotranspiration, rate: rest}
