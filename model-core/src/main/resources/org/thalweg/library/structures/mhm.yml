# mHM's cell. Samaniego, Kumar and Attinger (2010), Water Resour. Res. 46, W05523; Kumar, Samaniego
# and Attinger (2013), Water Resour. Res. 49, 360-379. In an mHM set-up, regionalisation gives the
# parameters. Rain and melt reach sealed and open ground alike.
# Example: P = 10, PET = 0, T = -5 gives canopy.water = 0.5, snow.pack = 24.5, ground = 0.
scheme: in-order
parameters:
  sealed_share: {value: 0.05, range: [0, 1], calibrate: false, units: 1, about: sealed share of the area}
  sealed_capacity: {value: 0.5, range: non-negative, units: mm, about: capacity of the sealed store}
  pan_coefficient: {value: 1, range: positive, units: 1, about: PET over the evaporation from sealed ground}
junctions: [below_canopy, ground]
let:
  # Without sealed ground, its store stands still.
  is_sealed: sealed_share > 0
fluxes:
  canopy: {from: precipitation, to: below_canopy, process: mhm-canopy}
  snow: {from: below_canopy, to: ground, process: mhm-snow, with: {gross: P}}
  sealed:
    from: ground
    to: runoff
    rate: ground * is_sealed
    area: sealed_share
    process: mhm-sealed-ground
    with:
      PET: max(PET * (1 / pan_coefficient) - canopy.evaporation, 0) * is_sealed
      capacity: if(is_sealed, sealed_capacity, 1e30)
  open:
    from: ground
    to: runoff
    area: 1 - sealed_share
    process: mhm-open-ground
    with:
      PET: max(PET - canopy.evaporation, 0)
