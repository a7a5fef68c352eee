# A table of named cases, each at three bandwidths. The same table works with: wpmec solve examples/data/cells.csv
#   wpmec run examples/cases.yaml --out results/cases
name: cases
sweep:
  cases: data/cells.csv
  bandwidth: [10 kHz, 100 kHz, 1 MHz]
schemes: [joint, none]
