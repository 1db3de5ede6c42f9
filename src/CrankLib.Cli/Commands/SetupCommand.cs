using System.CommandLine;
using CrankLib.Cli.Setup;

namespace CrankLib.Cli.Commands;

internal static class SetupCommand
{
    public static Command Create()
    {
        var undo = Options.Flag(KernelSetup.Undo, "Remove the kernel, and put back what it replaced.");
        var command = new Command("setup", "Install the notebooks' kernel, and register it for VS Code and Jupyter.")
        {
            undo,
        };
        command.SetAction(
            (line, cancel) =>
                KernelSetup.Run(line.GetValue(undo), "crank setup", line.InvocationConfiguration.Output, cancel)
        );
        return command;
    }
}
