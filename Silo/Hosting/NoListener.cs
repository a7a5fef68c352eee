using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;

namespace WpMec.Silo.Hosting;

/// <summary>Stands in for Orleans' socket listeners, so that embedded silos never meet each other or anyone else.</summary>
internal static class NoListener
{
    public static void RemoveListeners(this IServiceCollection services)
    {
        List<ServiceDescriptor> listeners =
            [.. services.Where(service => service.ServiceType == typeof(IConnectionListenerFactory) && service.IsKeyedService)];
        foreach (ServiceDescriptor listener in listeners)
        {
            services.Remove(listener);
            services.AddKeyedSingleton<IConnectionListenerFactory>(listener.ServiceKey, new Factory());
        }
    }

    private sealed class Factory : IConnectionListenerFactory
    {
        public ValueTask<IConnectionListener> BindAsync(EndPoint endpoint, CancellationToken cancellationToken = default) =>
            new(new Listener(endpoint));
    }

    private sealed class Listener(EndPoint endpoint) : IConnectionListener
    {
        private readonly TaskCompletionSource<ConnectionContext?> closed =
            new(TaskCreationOptions.RunContinuationsAsynchronously);

        public EndPoint EndPoint => endpoint;

        public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default) => new(closed.Task);

        public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => DisposeAsync();

        public ValueTask DisposeAsync()
        {
            closed.TrySetResult(null);
            return ValueTask.CompletedTask;
        }
    }
}
