summary: >-
  A hydrological engine that runs gridded (mHM), bucket (MNiShed), flexible (SuperflexPy) and ARMA
  (HydPy) models. The default set-up is HYMOD on synthetic weather.
author: The Thalweg authors
email: ""
version: 0.2.0
license: Apache-2.0
url: ""
