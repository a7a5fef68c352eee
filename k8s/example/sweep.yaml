name: example
sweep:
  d_20: {from: 5, to: 20, step: 5}
schemes: [joint, none]
fading: {model: rayleigh, samples: 10k, seed: 1}
