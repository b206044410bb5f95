# SIMHYD (MARRMoT 18).
# Chiew, Peel and Western (2002), in Mathematical Models of Small Watershed Hydrology, 335.
parameters:
  insc: {value: 2.5, range: non-negative, search: [0, 5], units: mm, about: interception capacity}
  coeff: {value: 300, range: non-negative, search: [0, 600], units: mm d-1, about: infiltration capacity when dry}
  sq: {value: 2, range: non-negative, search: [0, 15], units: 1, about: its decay with filling}
  smsc: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  sub: {value: 0.5, range: [0, 1], units: 1, about: interflow factor}
  crak: {value: 0.5, range: [0, 1], units: 1, about: recharge factor}
  k: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow rate}
stores:
  canopy: {about: interception}
  soil: {about: soil}
  groundwater: {about: groundwater}
junctions: [ground, topsoil]
fluxes:
  rain: {from: precipitation, to: canopy, rate: P}
  canopy_evaporation: {from: canopy, to: evapotranspiration, rate: "limited(PET, canopy)"}
  throughfall: {from: canopy, to: ground, rate: "P * over(canopy, insc)"}
  infiltration: {from: ground, to: topsoil, rate: "min(throughfall, infiltration_capacity(soil, smsc, coeff, sq))"}
  infiltration_excess: {from: ground, to: runoff, rate: rest}
  interflow: {from: topsoil, to: runoff, rate: sub * soil / smsc * infiltration}
  recharge: {from: topsoil, to: groundwater, rate: crak * soil / smsc * (infiltration - interflow)}
  wetting: {from: topsoil, to: soil, rate: rest}
  transpiration: {from: soil, to: evapotranspiration, rate: "limited(min(PET, 10 / day * soil / smsc), soil)"}
  overflow: {from: soil, to: groundwater, rate: "wetting * over(soil, smsc)"}
  baseflow: {from: groundwater, to: runoff, rate: k * groundwater}
