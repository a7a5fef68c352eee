namespace WpMec.EndToEnd.Layers.Awaited;

/// <summary>Part of a deliberate cycle, which the layer test must find.</summary>
internal static class InAsyncMethod
{
    public static async Task UseAsync()
    {
        await Task.Yield();
        _ = Captured.InLambda.Use();
    }
}
