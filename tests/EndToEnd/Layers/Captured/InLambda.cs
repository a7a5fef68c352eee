namespace WpMec.EndToEnd.Layers.Captured;

/// <summary>Part of a deliberate cycle, which the layer test must find.</summary>
internal static class InLambda
{
    public static Func<string> Use() => () => Called.InBody.Use() + ".";
}
