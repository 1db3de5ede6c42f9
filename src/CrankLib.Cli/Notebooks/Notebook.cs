using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using CrankLib.Files;

namespace CrankLib.Cli.Notebooks;

/// <summary>A C# notebook in Jupyter's format.</summary>
internal sealed record Notebook(IReadOnlyList<Cell> Cells)
{
    private const int LimitInMegabytes = 100;

    private JsonObject Frame { get; init; } =
        JsonNode
            .Parse(
                """
                {
                  "cells": [],
                  "metadata": {
                    "kernelspec": {"display_name": ".NET (C#)", "language": "C#", "name": ".net-csharp"},
                    "language_info": {"file_extension": ".cs", "mimetype": "text/x-csharp", "name": "csharp"},
                    "polyglot_notebook": {
                      "kernelInfo": {"defaultKernelName": "csharp", "items": [{"aliases": [], "name": "csharp"}]}
                    }
                  },
                  "nbformat": 4,
                  "nbformat_minor": 4
                }
                """
            )!
            .AsObject();

    /// <summary>The kernel of the cells that name none.</summary>
    public string Kernel =>
        Frame.Member("metadata", "polyglot_notebook", "kernelInfo", "defaultKernelName").Text() is [_, ..] name
            ? name
            : "csharp";

    public static Notebook Read(string path)
    {
        CrankLibException Refusal(string why) =>
            new($"'{path}' is not a notebook: {why}. Give an .ipynb file saved by Jupyter or VS Code.");
        var bytes = InputFile.Read(path, "a notebook", LimitInMegabytes);
        // The format is UTF-8, so a guess at a code page would only garble it. A byte-order mark may say UTF-16.
        var text =
            Utf8.IsValid(bytes) || bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]
                ? TextDecoder.Decode(bytes)
                : throw Refusal("it is not UTF-8 text");
        if (Path.GetExtension(path).Equals(DibFile.Extension, StringComparison.OrdinalIgnoreCase))
        {
            return new([.. DibFile.Cells(text, path)]);
        }
        JsonNode? root;
        try
        {
            root = JsonNode.Parse(
                text,
                documentOptions: new() { AllowDuplicateProperties = false, AllowTrailingCommas = true }
            );
            // Strings are decoded only when asked for, so ask now, while a broken one can still be reported as such.
            _ = root?.ToJsonString();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var place = error is JsonException { LineNumber: { } line } ? $"line {line + 1}" : "it";
            throw Refusal(string.IsNullOrWhiteSpace(text) ? "it is empty" : $"{place} is not valid JSON");
        }
        if (root.Member("cells") is not JsonArray cells)
        {
            throw Refusal("it has no list of cells");
        }
        var language = root.Member("metadata", "kernelspec", "language").Text();
        if (language.ToUpperInvariant() is not ("" or "C#" or "CSHARP" or "POLYGLOT-NOTEBOOK"))
        {
            throw new CrankLibException($"'{path}' is a {language} notebook. Only C# notebooks can be run.");
        }
        Cell Checked(JsonNode? cell, int index) =>
            cell.Member("cell_type").Text() is "code" or "markdown" or "raw" && IsText(cell.Member("source"))
                ? new(cell!.AsObject())
                : throw Refusal($"cell {index + 1} has no known cell_type, or no source");
        return new([.. cells.Select(Checked)]) { Frame = root!.AsObject() };
    }

    /// <summary>The notebook as it is before a run.</summary>
    public Notebook WithoutOutputs() =>
        this with
        {
            Cells = [.. Cells.Select(cell => cell.IsCode ? cell.WithOutputs([]) : cell)],
        };

    /// <summary>The text of its .ipynb file.</summary>
    public string ToJson()
    {
        var root = Frame.DeepClone();
        root["cells"] = new JsonArray([.. Cells.Select(cell => cell.Json.DeepClone())]);
        return root.ToFile();
    }

    private static bool IsText(JsonNode? node) =>
        node is JsonArray lines ? lines.All(IsText) : node?.GetValueKind() == JsonValueKind.String;
}
