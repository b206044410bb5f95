# A dam for flood control and a town's intake, added to the unchanged mHM set-up of the synthetic basin.
model: mhm
setup: ../mhm
works:
  dam:
    type: reservoir
    at: 102
    capacity: 60e6
    dead_storage: 3e6
    minimum_flow: 1
    maximum_release: 25
    target: {04-15: 30e6, 09-15: 30e6, 11-01: 10e6, 02-15: 10e6}
    release_time: 5
    area: 4e6
  town:
    type: abstraction
    at: 101
    demand: [2, 2, 2, 2, 3, 5, 6, 6, 3, 2, 2, 2]
    minimum_flow: 2
    return: 0.4
