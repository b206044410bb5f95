# Every entry of the library, by its folder. A jar's folders cannot be listed.
processes:
  - aggregator
  - classic-production
  - classic-routing
  - degree-day-snow
  - extraterrestrial-radiation
  - hargreaves-samani
  - interception
  - linear
  - mhm-canopy
  - mhm-open-ground
  - mhm-sealed-ground
  - mhm-snow
  - mhm-soil-horizon
  - mnished-frozen-ground
  - mnished-reservoir
  - mnished-snow
  - oudin
  - penman-monteith
  - power
  - priestley-taylor
  - production-store
  - routing-store
  - saturation-pressure
  - snow
  - unsaturated
  - upper-zone
structures:
  - mhm
