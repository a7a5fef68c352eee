using Microsoft.Extensions.Hosting;

// Starts a silo with no grains on the given loopback port, and exits without stopping it: what a small wpmec
// run is measured against.
HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new());
builder.UseOrleans(silo => silo.UseLocalhostClustering(int.Parse(args[0], provider: null), gatewayPort: 0));
await builder.Build().StartAsync();
