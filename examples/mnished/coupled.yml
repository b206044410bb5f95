# The basin with its weather from a coupler: no forcing file is read, and the end is open.
model: mnished
setup: basin.yml
forcing: coupler
start: 2001-01-01
