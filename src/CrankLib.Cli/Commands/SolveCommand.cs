using System.CommandLine;

namespace CrankLib.Cli.Commands;

internal static class SolveCommand
{
    public static Command Create() => new("solve");
}
