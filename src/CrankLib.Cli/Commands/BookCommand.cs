using System.CommandLine;

namespace CrankLib.Cli.Commands;

internal static class BookCommand
{
    public static Command Create() => new("book");
}
