using System.Globalization;
using CrankLib.Cli;

namespace CrankLib.Tests;

/// <summary>Runs the command-line tool in this process.</summary>
internal static class Crank
{
    public static async Task<(int Code, string Output, string Error)> Run(params string[] args)
    {
        using StringWriter output = new(CultureInfo.InvariantCulture),
            error = new(CultureInfo.InvariantCulture);
        var code = await Program.Run(args, output, error);
        return (code, output.ToString(), error.ToString());
    }
}
