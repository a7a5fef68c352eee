namespace WpMec.Formats.Input;

/// <summary>Something wrong with what the user gave. The message is whole: place and cause, a line for each problem.</summary>
public sealed class InputException(string message) : Exception(message);
