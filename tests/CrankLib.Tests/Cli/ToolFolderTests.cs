using CrankLib.Cli;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Tests.Cli;

/// <summary>A copy of the tool, in a folder with spaces and Cyrillic letters.</summary>
public sealed class ToolFolderTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Solve_works_with_the_kernel_and_the_chart_library_taken_away()
    {
        var tool = Copy(name => name.Split('.')[0] is not ("Microsoft" or "Plotly" or "FSharp" or "Markdig" or "Jint"));

        var output = await External
            .Command("dotnet", _folder.Root, tool, "solve", Repository.Case("press.json"))
            .Succeed();

        Assert.Equal((await Crank.Run("solve", Repository.Case("press.json"))).Output, output);
    }

    [Fact]
    public async Task Book_finds_its_own_setup_script_and_without_KaTeX_says_that_it_links_the_CDN()
    {
        var tool = Copy(name => !name.StartsWith(Path.Combine("kit", "assets"), StringComparison.Ordinal));
        _folder.Write(
            "mine.ipynb",
            new Notebook([Cell.Code(Cell.SetupLine), Cell.Code("new Vec2(3, 4).Direction")]).ToJson()
        );

        var output = await External
            .Command("dotnet", _folder.Root, tool, "book", "mine.ipynb", "--timeout", "300")
            .Succeed();

        var page = File.ReadAllText(_folder["artifacts/book/mine.html"]);
        Assert.Contains("53.1301°", page, StringComparison.Ordinal);
        Assert.Contains($"{CrankLib.Cli.Pages.Page.KatexAddress}katex.min.js", page, StringComparison.Ordinal);
        Assert.Single(output.Split('\n'), line => line.Contains("CDN", StringComparison.Ordinal));
    }

    [Fact]
    public void The_CDN_serves_the_KaTeX_that_the_build_pins()
    {
        var packages = System.Text.Json.Nodes.JsonNode.Parse(
            File.ReadAllText(Path.Combine(Repository.Root, "src", "CrankLib.Cli", "package.json"))
        );

        Assert.Contains(
            $"/katex@{packages.Member("dependencies").Member("katex").Text()}/",
            CrankLib.Cli.Pages.Page.KatexAddress,
            StringComparison.Ordinal
        );
    }

    private string Copy(Func<string, bool> keep)
    {
        var (source, target) = (AppContext.BaseDirectory, _folder["Мої програми"]);
        var names = Directory
            .GetFiles(source, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(source, file))
            .Where(keep);
        new OutputFolder(target).Add(
            names.Select(name => OutputFile.Copy(name, Path.Combine(source, name))),
            TestContext.Current.CancellationToken
        );
        return Path.Combine(target, Path.GetFileName(typeof(Program).Assembly.Location));
    }
}
