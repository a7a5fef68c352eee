# A real radio and CPU, and the worst user's rate: how heavy must a task be before helping U1 pays?
#   wpmec run examples/real-hardware.yaml --out results/real-hardware
name: real-hardware
hardware: nrf52840
objective: max_min
sweep:
  phi: {from: 10, to: 100000, count: 17, scale: log}
schemes: [joint, relay, compute, none]
