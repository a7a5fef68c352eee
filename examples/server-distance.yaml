# The paper's first study: what cooperation is worth as the edge server moves away from U2.
#   wpmec run examples/server-distance.yaml --out results/server-distance
name: server-distance
sweep:
  d_20: {from: 5, to: 20, step: 1}
schemes: [joint, relay, compute]
