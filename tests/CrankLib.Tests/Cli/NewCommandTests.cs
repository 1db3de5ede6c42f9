using System.Text.Json.Nodes;
using CrankLib.Cli;
using CrankLib.Cli.Notebooks;
using CrankLib.Tests.Notebooks;

namespace CrankLib.Tests.Cli;

public class NewCommandTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_handout_has_every_notebook_and_only_the_solutions_can_be_left_out(bool noSolutions)
    {
        using var folder = new TempFolder();

        Assert.Equal(
            0,
            (await Crank.Run(["new", folder.Root, .. noSolutions ? ["--no-solutions"] : Array.Empty<string>()])).Code
        );

        Assert.NotEmpty(BuiltBook.Names);
        Assert.All(BuiltBook.Names, name =>
            Assert.Equal(
                BuiltBook
                    .Source(name)
                    .Cells.Select(cell => cell.Source)
                    .Where(source => !noSolutions || !source.Contains("<summary>Solution", StringComparison.Ordinal)),
                Notebook.Read(folder[$"{name}.ipynb"]).Cells.Select(cell => cell.Source)
            )
        );
        static JsonObject Tools(string root) =>
            JsonNode.Parse(File.ReadAllText(Path.Combine(root, ".config", "dotnet-tools.json")))!["tools"]!.AsObject();
        var (name, kernel) = Assert.Single(Tools(folder.Root));
        Assert.Equal("microsoft.dotnet-interactive", name);
        Assert.True(JsonNode.DeepEquals(Tools(Repository.Root)[name], kernel));
        Assert.NotEmpty(Directory.GetFiles(folder["examples"], "*.json"));
        Assert.False(File.Exists(folder["lib/FSharp.Core.dll"]));
    }

    [Fact]
    public async Task A_handout_and_a_report_carry_what_the_editors_need_and_leave_a_folders_own_settings()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["report/.vscode"]);
        folder.Write("report/.vscode/settings.json", "mine");

        Assert.Equal(0, (await Crank.Run("new", folder["handout"])).Code);
        Assert.Equal(0, (await Crank.Run("report", Repository.Case("tangent.json"), "--out", folder["report"])).Code);

        Assert.Equal("mine", File.ReadAllText(folder["report/.vscode/settings.json"]));
        Assert.Contains(
            "ambiguousCharacters",
            File.ReadAllText(folder["handout/.vscode/settings.json"]),
            StringComparison.Ordinal
        );
        foreach (var root in (string[])[folder["handout"], folder["report"]])
        {
            Assert.Contains(
                "ms-toolsai.jupyter",
                File.ReadAllText($"{root}/.vscode/extensions.json"),
                StringComparison.Ordinal
            );
            Assert.Equal(
                File.ReadAllText($"{BuiltBook.Sources}/lib/plotly.min.js"),
                File.ReadAllText($"{root}/lib/plotly.min.js")
            );
            Assert.All(Kit.NotebooksIn(root), file =>
                Assert.Equal(
                    "csharp",
                    JsonNode.Parse(File.ReadAllText(file))!["metadata"]!["language_info"]!["name"].Text()
                )
            );
        }
    }

    [Fact]
    public async Task A_missing_file_is_put_back_but_a_changed_one_stops_the_command()
    {
        using var folder = new TempFolder();
        await Crank.Run("new", folder.Root);
        Directory.Delete(folder["lib"], recursive: true);
        Assert.Equal(0, (await Crank.Run("new", folder.Root)).Code);
        Directory.Delete(folder["lib"], recursive: true);
        folder.Write("setup.csx", "// mine");

        var (code, _, error) = await Crank.Run("new", folder.Root);

        Assert.Equal(
            (1, "// mine", false),
            (code, File.ReadAllText(folder["setup.csx"]), Directory.Exists(folder["lib"]))
        );
        Assert.Contains("already has its own setup.csx", error, StringComparison.Ordinal);
    }
}
