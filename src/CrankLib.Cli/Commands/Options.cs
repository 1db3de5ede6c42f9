using System.CommandLine;

namespace CrankLib.Cli.Commands;

/// <summary>Declares the commands' arguments and options.</summary>
internal static class Options
{
    public static Argument<string> Argument(string name, string description) => new(name) { Description = description };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    /// <summary>An option with a value, which the help calls <paramref name="value"/>.</summary>
    public static Option<string> Text(string name, string value, string description, string? byDefault = null) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            DefaultValueFactory = byDefault is null ? null : _ => byDefault,
        };
}
