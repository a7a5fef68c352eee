# Two axes give heat maps: where does helping U1 pay, across bandwidth and the distance between the users?
#   wpmec run examples/bandwidth-map.yaml --out results/bandwidth-map
name: bandwidth-map
sweep:
  bandwidth: {from: 10 kHz, to: 10 MHz, count: 31, scale: log}
  d_12: {from: 1, to: 12, step: 0.25}
schemes: [joint, none]
