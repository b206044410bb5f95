# Rain meets the demand first, and what is left of each goes on, as in GR4J.
# Example: P = 2, PET = 5 gives evaporation = 2, net_rain = 0, net_demand = 3.
let: {net_demand: PET - evaporation}
fluxes:
  evaporation: {from: precipitation, to: evapotranspiration, rate: "min(P, PET)"}
  net_rain: {from: precipitation, to: runoff, rate: rest}
