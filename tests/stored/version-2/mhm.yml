model: mhm
version: 1
setup: ../../../examples/mhm
bmi: {time_units: h}
