# Battery-free Bluetooth sensors on four rows of racks and at four loading docks. The layout is made up.
#   wpmec plan examples/warehouse.yaml --out warehouse
name: warehouse
hardware: nrf52840
harvester: data/rectifier.csv
objective: max_min
parameters: {p0: 3 W, path_loss_exponent: 2, phi: 2000}
devices: warehouse-devices.csv
walls: warehouse-walls.csv              # the docks' partition, the cold store's wall, and two steel racks 2 m high
floor_plan: {file: warehouse-floor.svg, width: 36 m}
edge_servers: [{x: 14, y: 11.5, z: 4}]
server_min_gain: -63 dB
energy_nodes:
  place: 8
  bounds: [{x: 0, y: 0, z: 4}, {x: 36, y: 23, z: 4}]   # under the ceiling
fading: {model: rician, k_factor: 6 dB, samples: 1000, seed: 1}
outage_below: 1 kbit/s
