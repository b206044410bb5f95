# Xinanjiang (MARRMoT 28).
# Zhao (1992), J. Hydrol. 135, 371; Jayawardena and Zhou (2000), J. Hydrol. 227, 93.
parameters:
  aim: {value: 0.05, range: [0, 1], units: 1, about: impervious share}
  a: {value: 0, range: [-0.499, 0.499], search: [-0.49, 0.49], units: 1, about: inflection of the tension-water curve}
  b: {value: 0.5, range: non-negative, search: [0, 10], units: 1, about: its exponent}
  stot: {value: 300, range: positive, search: [1, 2000], units: mm, about: total capacity}
  fwmx: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: tension-water share of stot}
  flm: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: evaporation threshold over wmax}
  c: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: least evaporation over PET}
  ex: {value: 2, range: non-negative, search: [0, 10], units: 1, about: exponent of the free-water curve}
  ki: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: free water to interflow}
  kg: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: free water to groundwater}
  ci: {value: 0.3, range: non-negative, search: [0, 1], units: d-1, about: interflow routing rate}
  cg: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow rate}
stores:
  tension_water: {about: tension water}
  free_water: {about: free water}
  routing: {about: interflow routing}
  groundwater: {about: groundwater}
let:
  wmax: fwmx * stot
  smax: (1 - fwmx) * stot
  lm: flm * wmax
  filling: tension_water / wmax
  contributing: saturated_share(free_water, smax, ex)
fluxes:
  pervious_rain: {from: precipitation, to: tension_water, rate: (1 - aim) * P}
  impervious_flow: {from: precipitation, to: runoff, rate: rest}
  evaporation:
    from: tension_water
    to: evapotranspiration
    rate: limited(PET * max(c, min(tension_water / lm, 1)), tension_water)
  release:
    from: tension_water
    to: free_water
    rate: pervious_rain * if(filling <= 0.5 - a, (0.5 - a)^(1 - b) * pos(filling)^b, 1 - (0.5 + a)^(1 - b) * (1 - saturated_share(tension_water, wmax, b)))
  surface_flow: {from: free_water, to: runoff, rate: contributing * release}
  drainage: {from: free_water, to: routing, rate: contributing * ki * free_water}
  recharge: {from: free_water, to: groundwater, rate: contributing * kg * free_water}
  interflow: {from: routing, to: runoff, rate: ci * routing}
  baseflow: {from: groundwater, to: runoff, rate: cg * groundwater}
