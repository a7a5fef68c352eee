using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Runtime.Hosting;
using Orleans.Serialization;
using Orleans.Storage;
using WpMec.Grains;
using WpMec.Silo.Storage;

namespace WpMec.Silo.Hosting;

/// <summary>A silo inside the command's own process. It opens no port and keeps all its state in one directory.</summary>
public static class EmbeddedSilo
{
    private const string InMemory = ":memory:";

    /// <summary>Loads the code that a silo's serializer and storage need, by using a pair that is thrown away.</summary>
    public static void Preload()
    {
        using ServiceProvider services = new ServiceCollection().AddSerializer().BuildServiceProvider();
        using SqliteGrainStorage storage = StorageIn(InMemory, services);
        storage.WriteStateAsync("", default, new GrainState<string>(""));
    }

    /// <param name="stateDirectory">None for work that stores nothing.</param>
    public static void AddEmbeddedSilo(this IHostApplicationBuilder host, string? stateDirectory) => host.UseOrleans(silo =>
    {
        // The address only names the silo.
        silo.UseLocalhostClustering(gatewayPort: 0);
        silo.Configure<EndpointOptions>(endpoints => endpoints.AdvertisedIPAddress = IPAddress.Loopback);
        silo.Services.RemoveListeners();

        // There is no other silo to hand anything to, and a busy or suspended machine must not look like a lost message.
        silo.Configure<SiloMessagingOptions>(messaging =>
        {
            messaging.WaitForMessageToBeQueuedForOutboundTime = TimeSpan.Zero;
            messaging.ResponseTimeout = TimeSpan.FromDays(20);
        });

        string database = stateDirectory is null ? InMemory : DatabaseIn(stateDirectory);
        silo.Services.AddGrainStorage(
            Orleans.Providers.ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME, (services, _) => StorageIn(database, services));
        silo.AddWpMecGrains(new(stateDirectory ?? Path.GetTempPath()));
    });

    /// <inheritdoc cref="SqliteGrainStorage.RefuseNewer"/>
    public static void RefuseNewerState(string stateDirectory) => SqliteGrainStorage.RefuseNewer(DatabaseIn(stateDirectory));

    private static string DatabaseIn(string stateDirectory) => Path.GetFullPath(Path.Combine(stateDirectory, "grains.db"));

    private static SqliteGrainStorage StorageIn(string database, IServiceProvider services) =>
        new(database, new OrleansGrainStorageSerializer(services.GetRequiredService<Serializer>()));
}
