using System.CommandLine;
using System.CommandLine.Completions;
using System.CommandLine.Parsing;
using System.Globalization;
using WpMec.Formats.Input;
using WpMec.Silo.Clustering;

namespace WpMec.Client.Commands;

/// <summary>The flags that several commands share.</summary>
internal static class CommonOptions
{
    /// <param name="names">What it can set, if more than the parameters.</param>
    /// <param name="more">The help for that.</param>
    public static Option<string[]> Set(IEnumerable<string>? names = null, string more = "")
    {
        names ??= Parameter.OfFrame.Select(each => each.Name);
        return new("--set")
        {
            Description = $"Override a parameter, such as d_20=15 or \"n0=-70 dBm\".{more} Repeatable.",
            HelpName = "NAME=VALUE",
            CompletionSources = { _ => names.Select(name => new CompletionItem(name + "=")) },
            Validators = { result => PointToFlags(result, names) },
        };
    }

    public static Option<string> Out() => new("--out")
    {
        Description = "The directory for the results.",
        HelpName = "DIR",
        Required = true,
    };

    public static Option<string?> Cluster() => new("--cluster")
    {
        Description = "The Redis server of a cluster to use. The default is $WPMEC_CLUSTER.",
        HelpName = "redis://HOST:PORT",
    };

    /// <returns>The cluster that the flag or the environment names, if any.</returns>
    public static ClusterAddress? ClusterOf(this ParseResult parsed) =>
        (parsed.GetValue<string?>("--cluster") ?? Environment.GetEnvironmentVariable("WPMEC_CLUSTER")) is { Length: > 0 } url
            ? ClusterAddress.Parse(url)
            : null;

    public static Option<Method?> Method() =>
        Choice<Method>("--method", Names.Methods, "direct: the fast certified solver. golden: the paper's Algorithm 1.");

    public static Option<Objective?> Objective() =>
        Choice<Objective>("--objective", Names.Objectives, "What to maximise: the weighted sum, the lowest rate or a fair mean.");

    public static ClusterAddress RequiredCluster(this ParseResult parsed) =>
        parsed.ClusterOf() ?? throw new InputException("--cluster is missing: give redis://HOST:PORT, or set WPMEC_CLUSTER.");

    public static Option<int?> Port(string name, string description) => Whole(name, 0, ushort.MaxValue, description);

    public static Option<int?> Whole(string name, int min, int max, string description)
    {
        return new(name) { Description = description, HelpName = "N", CustomParser = Parse };

        int? Parse(ArgumentResult result)
        {
            string typed = result.Tokens[0].Value;
            if (int.TryParse(typed, CultureInfo.InvariantCulture, out int value) && value >= min && value <= max)
            {
                return value;
            }

            result.AddError($"{name}: '{typed}' is not a whole number from {min} to {max}.");
            return null;
        }
    }

    /// <param name="words">Indexed by the value of <typeparamref name="T"/>.</param>
    public static Option<T?> Choice<T>(string name, string[] words, string description)
        where T : struct, Enum
    {
        Option<T?> option = new(name) { Description = description, HelpName = string.Join('|', words), CustomParser = Parse };
        option.CompletionSources.Clear();
        option.CompletionSources.Add(words);
        return option;

        T? Parse(ArgumentResult result)
        {
            string typed = result.Tokens[0].Value;
            int index = Array.IndexOf(words, Spelling.Key(typed));
            if (index < 0)
            {
                result.AddError($"{name}: '{typed}' is not one of {string.Join(", ", words)}.");
                return null;
            }

            return (T)Enum.ToObject(typeof(T), index);
        }
    }

    /// <summary>Since --set takes so much, people also try it for what has a flag of its own.</summary>
    private static void PointToFlags(OptionResult set, IEnumerable<string> names)
    {
        foreach (string name in set.Tokens.Select(token => token.Value.Split('=')[0].Trim().ToLowerInvariant()).Except(names))
        {
            if (set.Parent is CommandResult parent
                && parent.Command.Options.Any(option => option.Name == $"--{name}" && option.ValueType != typeof(bool)))
            {
                set.AddError($"--set {name}: this is no parameter. Use the flag --{name}.");
            }
        }
    }
}
