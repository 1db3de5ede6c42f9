using System.Text.Json;
using Microsoft.DotNet.Interactive.Documents;

namespace CrankLib.Cli.Notebooks;

/// <summary>Polyglot Notebooks' own format: plain text, in which a line such as #!csharp starts each cell.</summary>
internal static class DibFile
{
    public const string Extension = ".dib";

    private static readonly string[] Languages =
    [
        "fsharp",
        "pwsh",
        "javascript",
        "html",
        "mermaid",
        "http",
        "sql",
        "kql",
        "value",
    ];

    public static IEnumerable<Cell> Cells(string text, string path)
    {
        KernelInfoCollection kernels =
        [
            new("csharp", "C#", ["c#", "C#", "cs"]),
            .. Languages.Select(name => new KernelInfo(name)),
        ];
        try
        {
            return [.. CodeSubmission.Parse(text, kernels).Elements.Select(ToCell)];
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            throw new CrankLibException(
                $"The #!meta block of '{path}' cannot be read. "
                    + "Remove the block, or save the notebook again in VS Code.",
                error
            );
        }
    }

    private static Cell ToCell(InteractiveDocumentElement element) =>
        element.KernelName switch
        {
            "markdown" => Cell.Markdown(element.Contents),
            null or "csharp" => Cell.Code(element.Contents),
            var other => Cell.Code($"#!{other}\n{element.Contents}"),
        };
}
