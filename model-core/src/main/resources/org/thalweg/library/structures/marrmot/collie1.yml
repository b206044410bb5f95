# Collie River 1 (MARRMoT 1).
# Jothityangkoon, Sivapalan and Farmer (2001), J. Hydrol. 254, 174.
parameters:
  s1max: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
stores:
  soil: {about: soil}
fluxes:
  rain: {from: precipitation, to: soil, rate: P}
  evaporation: {from: soil, to: evapotranspiration, rate: "linear_et(PET, soil, s1max)"}
  saturation_excess: {from: soil, to: runoff, rate: "P * over(soil, s1max)"}
