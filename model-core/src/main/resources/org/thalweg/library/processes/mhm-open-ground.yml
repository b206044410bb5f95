# mHM's unsealed ground: soil horizons, an unsaturated store and a linear groundwater store. No
# linear rate takes more than its store holds, and karst no more than there is.
# Samaniego, Kumar and Attinger (2010), Water Resour. Res. 46, W05523.
# Example: unsaturated = 30, groundwater = 99, P = 0, PET = 0, alpha = 0 gives fast = 5, slow = 5, percolation = 1, baseflow = 1.
scheme: in-order
parameters:
  fast_threshold: {value: 20, units: mm, about: storage above which fast interflow starts}
  fast_time: {value: 2, range: positive, units: d, about: time constant of fast interflow}
  slow_time: {value: 5, range: positive, units: d, about: time constant of slow interflow}
  alpha: {value: 0.1, units: 1, about: "exponent of slow interflow, less one"}
  percolation_time: {value: 20, range: positive, units: d, about: time constant of percolation}
  karst_factor: {value: 1, units: 1, about: share of percolation that reaches the groundwater}
  baseflow_time: {value: 100, range: positive, units: d, about: time constant of baseflow}
stores:
  unsaturated: {initial: 10, about: water in the unsaturated store}
  groundwater: {initial: 75, about: water in the groundwater store}
terms: [karst_exchange]
fluxes:
  soil:
    from: precipitation
    to: unsaturated
    process: mhm-soil-horizon
    repeat: 2
    next: {PET: PET - uptake}
  fast:
    from: unsaturated
    to: runoff
    rate: min(1 / fast_time, 1 / dt) * max(unsaturated - fast_threshold, 0)
  slow: {from: unsaturated, to: runoff, rate: "min(1 / slow_time * unsaturated^(1 + alpha), unsaturated / dt)"}
  percolation: {from: unsaturated, to: groundwater, rate: "min(1 / percolation_time, 1 / dt) * unsaturated"}
  karst: {from: karst_exchange, to: groundwater, rate: "max((karst_factor - 1) * percolation, -groundwater / dt)"}
  baseflow: {from: groundwater, to: runoff, rate: "min(1 / baseflow_time, 1 / dt) * groundwater"}
