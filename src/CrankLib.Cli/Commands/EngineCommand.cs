using System.CommandLine;

namespace CrankLib.Cli.Commands;

internal static class EngineCommand
{
    public static Command Create() => new("engine");
}
