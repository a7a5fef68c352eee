namespace WpMec.Client.Terminal;

/// <summary>What the user is told beside the results, on standard error.</summary>
internal static class Messages
{
    public static void Note(string text) => Console.Error.WriteLine(Printable(text));

    public static void Warning(string text) => Note("warning: " + text);

    public static void Error(string text) => Note("error: " + text);

    /// <summary>Users' text must not steer the terminal with escape sequences.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));
}
