using System.Reflection;
using System.Text.Json.Nodes;
using CrankLib.Display;

namespace CrankLib.Cli.Notebooks;

/// <summary>The files that travel with the tool. Kit.targets puts them beside it.</summary>
internal static class Kit
{
    public const string KernelPackage = "microsoft.dotnet-interactive";

    /// <summary>A copy of this assembly that does only <c>crank setup</c>, for a student who has no tool.</summary>
    public const string SetupProgram = "lib/setup.dll";

    private const string SetupRuntime = """
        {"runtimeOptions": {
          "rollForward": "Major",
          "framework": {"name": "Microsoft.NETCore.App", "version": "10.0.0"}
        }}

        """;

    public static bool IsSetupProgram => Path.GetFileName(Self.Location) == Path.GetFileName(SetupProgram);

    public static string KernelVersion => KernelManifest()["tools"]![KernelPackage]!["version"].Text();

    public static string Notebooks => At("notebooks");

    public static string Setup => Path.Combine(Notebooks, "setup.csx");

    /// <summary>The assemblies that a notebook references.</summary>
    public static IEnumerable<string> Libraries =>
        Self.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(item => item.Key == "NotebookLibraries")
            .Value!.Split(' ')
            .Select(name => Path.Combine(AppContext.BaseDirectory, $"{name}.dll"));

    public static string Katex => Path.Combine(At("assets"), "katex", "katex.min.js");

    /// <summary>
    /// Whether KaTeX and the book's typeface are here. They are not when the tool was built without npm.
    /// </summary>
    public static bool HasAssets => File.Exists(Katex);

    private static Assembly Self => typeof(Kit).Assembly;

    /// <summary>
    /// What a notebook needs beside it to run in Jupyter or VS Code: the set-up script, the library and the pinned
    /// kernel.
    /// </summary>
    public static IEnumerable<OutputFile> Runtime() =>
        [
            OutputFile.Copy("setup.csx", Setup),
            new(".config/dotnet-tools.json", KernelManifest().ToFile()),
            OutputFile.Copy("lib/LICENSE", At("LICENSE")),
            .. Libraries
                .Append(Path.Combine(AppContext.BaseDirectory, "CrankLib.xml"))
                .Select(file => OutputFile.Copy($"lib/{Path.GetFileName(file)}", file)),
        ];

    /// <summary>
    /// What the editors use: plotly.js, VS Code's settings and the kernel's installer. A folder that has its own file
    /// of one of these names keeps it.
    /// </summary>
    public static IEnumerable<OutputFile> ForEditors(OutputFolder folder)
    {
        OutputFile[] files =
        [
            new("lib/plotly.min.js", ChartHtml.Script()),
            OutputFile.Copy(SetupProgram, Self.Location),
            new("lib/setup.runtimeconfig.json", SetupRuntime),
            // Packages leave out folders whose names start with a dot.
            .. Folder("vscode").Select(file => file with { Name = $".{file.Name}" }),
        ];
        return files.Where(file => !folder.IsTaken(file.Name));
    }

    /// <summary>The files of one of the kit's folders.</summary>
    public static IEnumerable<OutputFile> Folder(string name) =>
        Directory.Exists(At(name))
            ? Directory
                .EnumerateFiles(At(name), "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(file =>
                    OutputFile.Copy($"{name}/{Path.GetRelativePath(At(name), file).Replace('\\', '/')}", file)
                )
            : [];

    /// <summary>The notebooks of a folder, in the order of their names.</summary>
    public static string[] NotebooksIn(string folder, string extension = ".ipynb") =>
        [.. Directory.EnumerateFiles(folder, $"*{extension}", new EnumerationOptions()).Order(StringComparer.Ordinal)];

    /// <summary>Whether the file is one of the tool's own notebooks, unchanged.</summary>
    public static bool Has(string notebook)
    {
        var own = Path.Combine(Notebooks, Path.GetFileName(notebook));
        return File.Exists(own) && File.ReadAllBytes(own).AsSpan().SequenceEqual(File.ReadAllBytes(notebook));
    }

    // The checkout's manifest also pins the formatter, which a student has no use for.
    private static JsonNode KernelManifest()
    {
        using var stream = Self.GetManifestResourceStream("dotnet-tools.json")!;
        var manifest = JsonNode.Parse(stream)!;
        manifest["tools"] = new JsonObject { [KernelPackage] = manifest["tools"]![KernelPackage]!.DeepClone() };
        return manifest;
    }

    private static string At(string name) => Path.Combine(AppContext.BaseDirectory, "kit", name);
}
