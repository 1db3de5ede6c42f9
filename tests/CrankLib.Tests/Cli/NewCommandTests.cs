using System.Text.Json.Nodes;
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
