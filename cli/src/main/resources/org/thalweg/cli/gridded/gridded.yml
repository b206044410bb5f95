# A model on a grid. Paths start from this file's folder. 'thalweg check' reports what is missing.
model: gridded
# crs: EPSG:3035            # of the maps; needed if gauges or forcing are in another system
start: 2000-01-01
end: 2004-12-31             # the last day
step: 1 d                   # or 1 h, 6 h ...
warm_up: 366                # days at the start that are neither written nor scored

maps:                       # GeoTIFF, ESRI ASCII or NetCDF
  dem: dem.asc              # slope, aspect, flow directions and the basin follow from it
  # mask: outline.shp       # or GeoJSON: cuts the DEM to the basin
  # clay: {file: soil.nc, variable: clay}
  # depth: {file: soil_class.tif, table: {1: 800, 2: 1500}}

gauges:                     # x and y as in the maps, or lon and lat; each moves to the nearest river
  outlet: {x: 493400, y: 5326100}
  # upper: {lon: 9.03, lat: 47.84, area: 240, observed: {file: flow.csv, column: Q}}

resolution: 4000            # a multiple of the DEM's cell size; or {cells: 2000, routing: 4000}

forcing:                    # CF NetCDF on any regular grid; or 'forcing: coupler'
  precipitation: {file: pre.nc, variable: pre}
  potential_evapotranspiration: {file: pet.nc, variable: pet}
  # temperature: {file: "era5/t2m_*.nc", variable: t2m}

cell:
  type: flex                # or buckets, or mhm
  preset: gr4j-classic      # or gr4j, hymod, m4, thur-m02, or 'elements' of your own
  parameters:               # a number, a map, or a formula of maps and coefficients
    x1: {formula: capacity / (1 + slope / 50), upscale: harmonic}

routing: {method: arma, celerity: 1.2, diffusivity: 500}    # m/s and m2/s; or method: muskingum

parameters:                 # the coefficients, and parameters that are the same in all cells
  capacity: 400
  x3: 90

# calibration:              # for 'thalweg calibrate'; needs a gauge with observations
#   objective: KGE
#   parameters: {capacity: [50, 1500], x2: [-5, 3], x3: [10, 400]}
