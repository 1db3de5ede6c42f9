using System.Reflection;
using System.Text.Json.Nodes;

namespace CrankLib.Cli.Notebooks;

/// <summary>The files that travel with the tool. Kit.targets puts them beside it.</summary>
internal static class Kit
{
    public const string KernelPackage = "microsoft.dotnet-interactive";

    public static string Notebooks => At("notebooks");

    public static string Setup => Path.Combine(Notebooks, "setup.csx");

    /// <summary>The assemblies that a notebook references.</summary>
    public static IEnumerable<string> Libraries =>
        typeof(Kit)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(item => item.Key == "NotebookLibraries")
            .Value!.Split(' ')
            .Select(name => Path.Combine(AppContext.BaseDirectory, $"{name}.dll"));

    /// <summary>
    /// Whether KaTeX and the book's typeface are here. They are not when the tool was built without npm.
    /// </summary>
    public static bool HasAssets => File.Exists(Path.Combine(At("assets"), "katex", "katex.min.js"));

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
    public static string[] NotebooksIn(string folder) =>
        [.. Directory.EnumerateFiles(folder, "*.ipynb", new EnumerationOptions()).Order(StringComparer.Ordinal)];

    // The checkout's manifest also pins the formatter, which a student has no use for.
    private static JsonNode KernelManifest()
    {
        var manifest = JsonNode.Parse(File.ReadAllText(At("dotnet-tools.json")))!;
        manifest["tools"] = new JsonObject { [KernelPackage] = manifest["tools"]![KernelPackage]!.DeepClone() };
        return manifest;
    }

    private static string At(string name) => Path.Combine(AppContext.BaseDirectory, "kit", name);
}
