using System.CommandLine;

namespace CrankLib.Cli.Commands;

internal static class NewCommand
{
    public static Command Create() => new("new");
}
