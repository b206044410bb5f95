# An mHM set-up runs as it is: 'thalweg run FOLDER'. This file is for adding to one.
# To change its structure instead, start from 'thalweg import FOLDER'.
model: mhm
setup: mhm                  # the folder that holds mhm.nml, from this file's folder
# domain: 1                 # chooses one of several domains

# calibration:              # for 'thalweg calibrate', in place of the namelist's settings
#   method: dds
#   objective: KGE
#   budget: 1000
