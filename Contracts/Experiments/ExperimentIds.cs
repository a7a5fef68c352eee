using System.Security.Cryptography;

namespace WpMec.Contracts.Experiments;

/// <summary>An ID is the experiment's kind, a hyphen and ten random hexadecimal digits.</summary>
internal static class ExperimentIds
{
    public const string Sweep = "sweep";
    public const string Plan = "plan";

    private const int Digits = 10;

    public static string New(string kind) => $"{kind}-{RandomNumberGenerator.GetHexString(Digits, lowercase: true)}";

    /// <returns>Nothing if the text is not an ID.</returns>
    public static string? KindOf(string id) =>
        id.Split('-') is [(Sweep or Plan) and var kind, { Length: Digits } digits] && digits.All(char.IsAsciiHexDigitLower)
            ? kind
            : null;
}
