namespace WpMec.EndToEnd.Layers.Called;

/// <summary>Part of a deliberate cycle, which the layer test must find.</summary>
internal static class InBody
{
    public static string Use() => Awaited.InAsyncMethod.UseAsync().Status.ToString();
}
