# A rectifier's efficiency falls at low input power. Both users move away from the energy node together.
#   wpmec run examples/harvester.yaml --out results/harvester
name: harvester
harvester: data/rectifier.csv
sweep:
  zip:
    d_e1: {from: 3, to: 9, count: 25}
    d_e2: {from: 2, to: 6, count: 25}
schemes: [joint, local]
