using System.Text.Json;
using System.Text.Json.Nodes;
using CrankLib.Files;

namespace CrankLib.Cli.Setup;

/// <summary>
/// The file in which Jupyter and VS Code's Jupyter extension read how to start the notebooks' kernel.
/// </summary>
internal sealed class KernelSpec(string jupyterData)
{
    public const string DisplayName = ".NET (C#)";

    private readonly string _folder = Path.Combine(jupyterData, "kernels", ".net-csharp");

    public string FilePath => Path.Combine(_folder, "kernel.json");

    /// <summary>Registers the kernel, and says what changed. Another program's file is kept beside ours.</summary>
    public IEnumerable<string> Write(string dotnet, string program)
    {
        var earlier = Mark().Member("replaced").Text();
        if (File.Exists(FilePath) && Mark() is null)
        {
            earlier = Enumerable
                .Range(1, int.MaxValue - 1)
                .Select(i => $"kernel.earlier-{i}.json")
                .First(name => !File.Exists(Beside(name)));
            File.Copy(FilePath, Beside(earlier));
            yield return $"Kept the earlier registration as {Beside(earlier)}";
        }
        string[] argv =
        [
            dotnet,
            program,
            "jupyter",
            "--default-kernel",
            "csharp",
            "--http-local-only",
            "{connection_file}",
        ];
        var spec = new
        {
            argv,
            display_name = DisplayName,
            language = "C#",
            env = KernelTool.Settings,
            metadata = new { cranklib = new { replaced = earlier } },
        }.ToFile();
        if (File.Exists(FilePath) && File.ReadAllText(FilePath) == spec)
        {
            yield return $"It is registered already, in {FilePath}";
        }
        else
        {
            AtomicFile.Write(FilePath, spec);
            yield return $"Wrote {FilePath}";
        }
    }

    /// <summary>Takes our registration back, and says what changed.</summary>
    public string Remove()
    {
        if (Mark() is not { } mark)
        {
            return File.Exists(FilePath)
                ? $"Left {FilePath}, which another program wrote."
                : $"There is no {FilePath} to remove.";
        }
        var earlier = Beside(Path.GetFileName(mark.Member("replaced").Text()));
        if (File.Exists(earlier))
        {
            File.Move(earlier, FilePath, overwrite: true);
            return $"Put the earlier registration back in {FilePath}";
        }
        File.Delete(FilePath);
        if (!Directory.EnumerateFileSystemEntries(_folder).Any())
        {
            Directory.Delete(_folder);
        }
        return $"Removed {FilePath}";
    }

    private string Beside(string name) => Path.Combine(_folder, name);

    // Only a file of ours has it.
    private JsonNode? Mark()
    {
        try
        {
            return File.Exists(FilePath)
                ? JsonNode.Parse(File.ReadAllText(FilePath)).Member("metadata", "cranklib")
                : null;
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            return null;
        }
    }
}
