# Rayleigh fading: mean rates with confidence intervals, quantiles and outage. All points share the same draws.
#   wpmec run examples/fading.yaml --out results/fading
name: fading
sweep:
  p0: {from: 24 dBm, to: 40 dBm, step: 2 dB}
schemes: [joint, none]
fading: {model: rayleigh, samples: 20k, seed: 1}
outage_below: 29 kbit/s
