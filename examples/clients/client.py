"""Runs a model for 200 steps, and prints the highest discharge at its first gauge."""

import sys

from thalweg import Thalweg

model = Thalweg()
model.initialize(sys.argv[1])
discharge = model.get_value_ptr("channel_exit_water_x-section__volume_flow_rate")
peak = 0.0
for _ in range(200):
    model.update()
    peak = max(peak, discharge[0])
print("peak discharge [m3 s-1]:", peak)
model.finalize()
