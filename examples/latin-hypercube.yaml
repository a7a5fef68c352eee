# Two thousand points spread evenly over five ranges, where a grid as fine would be far too large.
#   wpmec run examples/latin-hypercube.yaml --out results/latin-hypercube
name: latin-hypercube
sweep:
  latin_hypercube:
    count: 2000
    seed: 1
    d_e1: {from: 3, to: 10}
    d_e2: {from: 2, to: 8}
    d_12: {from: 1, to: 8}
    d_20: {from: 5, to: 30}
    bandwidth: {from: 10 kHz, to: 1 MHz, scale: log}
schemes: [joint, none]
