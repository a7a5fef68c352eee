# How large a capacitor does an nRF52840 node need? Its server is far away, so it saves energy for the frames with a good link.
#   wpmec run examples/capacitor.yaml --out results/capacitor
name: capacitor
hardware: nrf52840
parameters:
  d_20: 100 m
  phi: 1000
  w1: 0.5
  w2: 0.5
  store_v_max: 3.3 V
  store_v_min: 1.8 V
  store_leakage: 0.1 uW
sweep:
  store_capacitance: {from: 0.1 uF, to: 10 mF, count: 16, scale: log}
fading: {model: rayleigh, samples: 20k, seed: 1}
timeline: 200
