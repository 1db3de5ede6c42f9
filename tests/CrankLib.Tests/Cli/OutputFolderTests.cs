using CrankLib.Cli;

namespace CrankLib.Tests.Cli;

public sealed class OutputFolderTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly StringWriter _notes = new();

    public void Dispose()
    {
        _folder.Dispose();
        _notes.Dispose();
    }

    [Fact]
    public void A_later_run_replaces_and_removes_only_what_the_tool_wrote()
    {
        _folder.Write("mine.txt", "mine");
        _folder.Write("same.txt", "same");
        Publish(new("a.html", "1"), new("deep/old.html", "1"), new("same.txt", "same"));

        Publish(new("a.html", "2"), new("new.html", "2"));

        Assert.Equal(["a.html=2", "mine.txt=mine", "new.html=2", "same.txt=same"], Contents());
    }

    [Fact]
    public void Files_that_the_user_edited_are_kept_under_new_names()
    {
        Publish(new("a.ipynb", "1"), new("b.ipynb", "1"));
        _folder.Write("a.ipynb", "first edit");
        _folder.Write("b.ipynb", "edit");
        Publish(new OutputFile("a.ipynb", "2"));
        _folder.Write("a.ipynb", "second edit");

        Publish(new OutputFile("a.ipynb", "2"));

        Assert.Equal(
            ["a.edited-2.ipynb=second edit", "a.edited.ipynb=first edit", "a.ipynb=2", "b.edited.ipynb=edit"],
            Contents()
        );
        Assert.Contains("kept as a.edited-2.ipynb", _notes.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("mine", "already has its own mine")]
    [InlineData("mine/inside.html", "Cannot write into")]
    public void A_run_that_cannot_finish_changes_nothing(string name, string message)
    {
        Publish(new OutputFile("a.html", "1"));
        _folder.Write("mine", "mine");

        Assert.Contains(
            message,
            Assert
                .Throws<CrankLibException>(() => Publish(new("a.html", "2"), new("b.html", "2"), new(name, "2")))
                .Message,
            StringComparison.Ordinal
        );

        Assert.Equal(["a.html=1", "mine=mine"], Contents());
        Assert.True(new OutputFolder(_folder.Root).Holds(_folder["a.html"]));
    }

    [Fact]
    public void A_cancelled_run_changes_nothing()
    {
        Publish(new OutputFile("a.html", "1"));

        Assert.Throws<OperationCanceledException>(() =>
            new OutputFolder(_folder.Root).Publish([new("a.html", "2")], _notes, new CancellationToken(canceled: true))
        );

        Assert.Equal(["a.html=1"], Contents());
    }

    [Theory]
    [InlineData("""{"../mine.txt": ""}""")]
    [InlineData("[1, 2")]
    public void A_damaged_list_touches_nothing(string list)
    {
        _folder.Write("mine.txt", "mine");
        Directory.CreateDirectory(_folder["out"]);
        _folder.Write("out/.crank-files.json", list);

        new OutputFolder(_folder["out"]).Publish([new("a.html", "1")], _notes, TestContext.Current.CancellationToken);

        Assert.Equal(["a.html=1", "mine.txt=mine"], Contents());
    }

    private void Publish(params OutputFile[] files) =>
        new OutputFolder(_folder.Root).Publish(files, _notes, TestContext.Current.CancellationToken);

    private IEnumerable<string> Contents() =>
        Directory
            .GetFiles(_folder.Root, "*", SearchOption.AllDirectories)
            .Where(file => Path.GetFileName(file) != ".crank-files.json")
            .Select(file => $"{Path.GetFileName(file)}={File.ReadAllText(file)}")
            .Order(StringComparer.Ordinal);
}
