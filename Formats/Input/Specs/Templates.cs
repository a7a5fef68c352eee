namespace WpMec.Formats.Input.Specs;

/// <summary>
/// The files that <c>wpmec init</c> writes. Each runs as it is, and with any one of its commented lines switched on.
/// </summary>
internal static class Templates
{
    public const string Sweep = """
        # A sweep solves a cell at every point of a grid. Run it with:  wpmec run sweep.yaml --out results
        # For completion in an editor, see:  wpmec init sweep --schema
        name: my-sweep

        # What holds at every point. 'wpmec parameters' lists the names, with the defaults of those left out.
        # A bare number is in SI units; a value may carry its unit.
        parameters:
          bandwidth: 100 kHz
          n0: -70 dBm

        # Real devices in place of the paper's: a preset from 'wpmec parameters', or your own file. Parameters override it.
        #hardware: nrf52840

        # What each cell maximises: sum (the default), max_min or proportional.
        #objective: max_min

        # The points are the product of these axes, the last one fastest.
        sweep:
          path_loss_exponent: [2.5, 2.8]
          d_20: {from: 5, to: 20, step: 1}
          #p0: {from: 0.1, to: 10, count: 5, scale: log}
          #zip: {d_e1: [5, 6, 7], d_e2: [5, 4, 3]}                 # these move together
          #cases: [{id: slow, f_max: 1 MHz}, {id: fast, f_max: 8 MHz}]    # or a file: cases.csv
          #latin_hypercube: {count: 20, seed: 1, nu: {from: 0, to: 1}, phi: {from: 50, to: 200}}

        schemes: [joint, relay, compute]    # also none and local
        method: direct                      # or golden, the paper's algorithm

        # The results to keep, if not all. A large sweep is then smaller and faster.
        #columns: [wscr, x1, x2]

        # Random channels: rayleigh, rician with a k_factor, or nakagami with an m. With a precision, samples is the cap.
        # Your own frames go in like this:  fading: {trace: gains.csv}
        #fading: {model: rayleigh, samples: 10k, seed: 1, shadowing: 0 dB, precision: 0.1%}

        # With fading, each user can carry energy from frame to frame. Among the parameters or the axes, give store_capacity,
        # or store_capacitance and store_v_max. 'timeline: 200' then writes out the first 200 frames.
        # A channel that changes slowly has a correlation:  fading: {model: rayleigh, correlation: 0.9}

        # The harvester is linear, with the efficiency mu. It may be logistic, or a measured curve: harvester: curve.csv
        #harvester: {model: logistic, saturation: 24 mW, steepness: 150, midpoint: 14 mW}

        """;

    public const string Site = """
        # A site pairs devices that cannot reach a server with devices that can. Plan it with:  wpmec plan site.yaml --out results
        # For completion in an editor, see:  wpmec init site --schema
        name: my-site

        # The devices' radio and CPU: a preset from 'wpmec parameters', or your own file. 'ideal' is the paper's.
        hardware: nrf52840

        # What the cells, the pairing and the placement maximise: sum, max_min (the lowest rate) or proportional.
        objective: max_min

        # 'wpmec parameters' lists the names. They override the hardware. Distances and gains follow from the positions.
        parameters:
          p0: 3 W                  # of each energy node
          phi: 2000                # CPU cycles a bit
          path_loss_exponent: 2    # free space, since the walls are counted one by one

        # The harvester is linear, with the efficiency mu. Yours is better described by its measured curve, in a file or here.
        #harvester: {model: logistic, saturation: 24 mW, steepness: 150, midpoint: 14 mW}

        # Positions are x, y and optionally z in metres, or latitude and longitude.
        # Each list may be a text or .xlsx file instead, such as:  devices: devices.csv
        devices:
          - {id: door, x: 2, y: 5}
          - {id: desk, x: 6, y: 3}
          - {id: shelf-1, x: 7, y: 8}
          - {id: shelf-2, x: 11, y: 9, z: 2}
          - {id: pump, x: 10, y: 2}
          - {id: cellar, x: 4, y: 9, blocked: true}    # it cannot reach a server, however near
        edge_servers: [{x: 1, y: 1}]
        server_min_gain: -62 dB                        # a device with a weaker link to every server is blocked

        # Each wall weakens every link that crosses it. A table or GeoJSON lines will do too:  walls: walls.csv
        walls:
          - {x1: 0, y1: 7, x2: 13, y2: 7, material: light_wall}
          - {x1: 8.5, y1: 0, x2: 8.5, y2: 7, loss: 6.9 dB}

        # A PNG, JPEG or SVG image goes behind the map like this:  floor_plan: {file: plan.png, width: 13 m}

        # Give their positions, as in [{x: 8, y: 5}], or have them placed.
        # {place: auto, min_rate: 5 kbit/s} looks for the fewest nodes that give every device that rate.
        energy_nodes: {place: 2, clearance: 1 m}

        # Random channels, for each cell's mean and spread.
        #fading: {model: rayleigh, samples: 1000, seed: 1, correlation: 0}

        # With fading and the objective sum, each device can carry energy from frame to frame. Among the parameters, give
        # store_capacity, or store_capacitance and store_v_max.

        """;
}
