"""A first model from a DataFrame. Run it in the checkout; its weather is synthetic."""

import pandas as pd
import thalweg

weather = pd.read_csv("examples/flex/weather.csv", index_col="date", parse_dates=True)
setup = thalweg.load({"preset": "gr4j-classic"}, forcing=weather, observed="Q")
fit = setup.calibrate(period=("2001-07", "2002"), validation=("2003", "2003"))
print(fit)
fit.setup.run().plot()
