# The example basin with its weather from a coupler, on two threads.
model: mhm
setup: ../examples/mhm
forcing: coupler
start: 2002-06-01
bmi:
  time_units: h
  threads: 2
  variables:
    atmosphere_bottom_air__temperature: {name: T2D, units: K}
    land_surface_water__runoff_volume_flux: {units: m}
