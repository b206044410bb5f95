# The synthetic basin of ../mnished/basin.yml, built from the library's MNiShed processes: snow and
# frozen ground above three reservoirs. It has no spin-up, and nothing closes its water balance.
model: flex
forcing:
  file: ../mnished/forcing.csv
  precipitation: {column: "Precipitation [mm/day]"}
  potential_evapotranspiration: {column: "Evapotranspiration [mm/day]"}
  temperature: {column: "Mean Temperature [C]"}
  minimum_temperature: {column: "Minimum Temperature [C]"}
  maximum_temperature: {column: "Maximum Temperature [C]"}
structure:
  scheme: in-order
  parameters:
    top_share: {value: 0.5, range: [0, 1], about: share of the top's drainage that reaches the river}
    soil_share: {value: 0.6, range: [0, 1]}
  stores:
    owed: {signed: true, about: evapotranspiration that no store could give}
  junctions: [surface, ground, below_top, below_soil, below_deep]
  let:
    thaw: if(Tmax > max(Tmin, 0), min(1, Tmax / max(Tmax - Tmin, 1e-9)), 0)
  fluxes:
    rain: {from: precipitation, to: surface, rate: P}
    evaporation: {from: surface, to: evapotranspiration, rate: PET}
    debt: {from: owed, to: surface, rate: owed / dt}
    snow: {from: surface, to: ground, rate: rest, process: mnished-snow, with: {factor: 2.2, gross: P}}
    frost:
      from: other_inflow
      to: runoff
      rate: 0
      process: mnished-frozen-ground
      area: 0
      with: {threshold: 250, insulation: 0.01, cover: snow.pack, spare_heat: snow.spare_heat, thaw: thaw}
    top: {from: ground, to: below_top, process: mnished-reservoir, with: {tau: 14, capacity: 120}}
    quick: {from: below_top, to: runoff, rate: "top.overflow + if(frost.frozen, 1, top_share) * top.drainage"}
    soil: {from: below_top, to: below_soil, rate: rest, process: mnished-reservoir, with: {tau: 90}}
    slow: {from: below_soil, to: runoff, rate: soil_share * soil.drainage}
    deep: {from: below_soil, to: below_deep, rate: rest, process: mnished-reservoir, with: {tau: 600}}
    base: {from: below_deep, to: runoff, rate: deep.drainage}
    unmet: {from: below_deep, to: owed, rate: rest}
parameters: {top.S.S0: 10, soil.S.S0: 50, deep.S.S0: 150}
