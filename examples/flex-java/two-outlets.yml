# A soil above the store of TwoOutlets.java, on synthetic weather. From the checkout:
#   javac -cp "$(./thalweg home)/lib/*" examples/flex-java/TwoOutlets.java
#   THALWEG_EXTENSIONS=examples/flex-java ./thalweg run examples/flex-java/two-outlets.yml
model: flex
forcing: ../flex/weather.csv
observed: Q
units:
  basin:
    elements:
      soil:  {type: unsaturated, Smax: 160, Ce: 1, m: 0.1, beta: 3, S0: 90}
      upper: {type: two-outlets, in: soil, k0: 0.3, k1: 0.05, threshold: 15}
    out: upper
