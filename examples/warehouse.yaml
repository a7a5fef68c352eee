# Battery-free sensors on four rows of racks and at four loading docks. The layout is made up.
#   wpmec plan examples/warehouse.yaml --out warehouse
name: warehouse
parameters: {p0: 3 W, bandwidth: 100 kHz}
devices: warehouse-devices.csv          # steel shelves block the low sensors of the two inner rows
edge_servers: [{x: 8, y: 11.5, z: 4}, {x: 26, y: 11.5, z: 4}]
server_range: 9.5 m
energy_nodes:
  place: 8
  objective: total
  bounds: [{x: 0, y: 0, z: 4}, {x: 36, y: 23, z: 4}]   # under the ceiling
fading: {model: rician, k_factor: 6 dB, samples: 1000, seed: 1}
outage_below: 15 kbit/s
