# Water on sealed ground, which spills when full and evaporates in proportion to how full it is.
# Samaniego, Kumar and Attinger (2010), Water Resour. Res. 46, W05523.
# Example: capacity = 2, P = 3, PET = 0.5 gives spill = 1, evaporation = 0.5, water = 1.5.
scheme: in-order
parameters:
  capacity: {value: 0.5, range: non-negative, units: mm, about: capacity of the sealed store}
stores:
  water: {about: water on sealed ground}
let:
  per_capacity: if(capacity > 2.3e-16, 1 / capacity, 0)
fluxes:
  inflow: {from: precipitation, to: water, rate: P}
  spill: {from: water, to: runoff, rate: "max(water - capacity, 0) / dt"}
  evaporation: {from: water, to: evapotranspiration, rate: "min(PET * (water * per_capacity), water / dt)"}
