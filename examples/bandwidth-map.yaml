# Two axes give heat maps: where does helping U1 pay, across bandwidth and the distance between the users?
#   wpmec run examples/bandwidth-map.yaml --out results/bandwidth-map
# It holds n0 at the paper's 1e-10 W at every bandwidth, which flatters wide bands: a real receiver's noise grows with its band.
# To hold the density fixed instead, add   parameters: {noise_density: 1e-14}
# On the like map of `wpmec reproduce`, that takes the peak gain from 102.5 % to 5.3 %.
name: bandwidth-map
sweep:
  bandwidth: {from: 10 kHz, to: 10 MHz, count: 31, scale: log}
  d_12: {from: 1, to: 12, step: 0.25}
schemes: [joint, none]
