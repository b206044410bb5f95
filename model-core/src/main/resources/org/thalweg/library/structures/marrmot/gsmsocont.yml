# GSM-SOCONT (MARRMoT 43).
# Schaefli, Hingray, Niggli and Musy (2005), HESS 9, 95.
caveat: >-
  As in MARRMoT, ice is unlimited and melts at the full rate whatever fice is (booked as glacier_ice), and rain on ice
  and on snow take each other's stores.
parameters:
  fice: {value: 0.05, range: [0, 1], units: 1, about: glacier share of the area}
  t0: {value: 0, search: [-3, 5], units: degC, about: snowfall threshold}
  asnow: {value: 3, range: non-negative, search: [0, 20], units: mm K-1 d-1, about: degree-day factor of snow}
  tm: {value: 0, search: [-3, 3], units: degC, about: melt threshold}
  ks: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: rate of the glacier's snow-water store}
  aice: {value: 6, range: non-negative, search: [0, 20], units: mm K-1 d-1, about: degree-day factor of ice}
  ki: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: rate of the ice-water store}
  a: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  x: {value: 2, range: non-negative, search: [0, 10], units: 1, about: evaporation exponent}
  y: {value: 1.5, range: non-negative, search: [0, 5], units: 1, about: runoff exponent}
  ksl: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow rate}
  beta: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: quick-flow coefficient}
stores:
  glacier_snow: {about: snow on the glacier}
  snow_water: {about: its snow-water routing}
  ice_water: {about: its ice-water routing}
  snow: {about: snow off the glacier}
  soil: {about: soil}
  quick: {about: quick routing}
terms: [glacier_ice]
let:
  solid: P * snow_share(T, t0)
  liquid: P - solid
  bare: under(glacier_snow, 0.01)
  supply: rain + melt
fluxes:
  glacier_snowfall: {from: precipitation, to: glacier_snow, rate: fice * solid}
  rain_on_ice: {from: precipitation, to: snow_water, rate: fice * liquid * bare}
  rain_on_snow: {from: precipitation, to: ice_water, rate: fice * liquid * (1 - bare)}
  snowfall: {from: precipitation, to: snow, rate: (1 - fice) * solid}
  rain: {from: precipitation, to: soil, rate: rest}
  glacier_snowmelt: {from: glacier_snow, to: snow_water, rate: "phase_change(asnow * (T - tm), glacier_snow)"}
  ice_melt: {from: glacier_ice, to: ice_water, rate: pos(aice * (T - tm)) * bare}
  melt: {from: snow, to: soil, rate: "phase_change(asnow * (T - tm), snow)"}
  effective_rain: {from: soil, to: quick, rate: "min(supply, supply * pos(soil / a)^y)"}
  evaporation: {from: soil, to: evapotranspiration, rate: "power_et(PET, soil, a, 1, x)"}
  snow_flow: {from: snow_water, to: runoff, rate: ks * snow_water}
  ice_flow: {from: ice_water, to: runoff, rate: ki * ice_water}
  baseflow: {from: soil, to: runoff, rate: ksl * soil}
  quick_flow: {from: quick, to: runoff, rate: "power_flow(quick, beta, 5 / 3)"}
