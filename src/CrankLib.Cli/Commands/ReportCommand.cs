using System.CommandLine;

namespace CrankLib.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create() => new("report");
}
