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

    [Fact]
    public void After_a_kill_at_any_rename_the_next_run_finishes_and_keeps_the_users_files()
    {
        using var kills = new TempFolder();
        _folder.Write("mine.txt", "mine");
        Publish(new("a.html", "1"), new("b.html", "1"), new("deep/gone.html", "1"), new("same.html", "1"));
        _folder.Write("b.html", "edit");
        List<string> states = [];
        var watched = new OutputFolder(_folder.Root)
        {
            AfterEachRename = () => states.Add(CopyTo(kills[$"{states.Count}"])),
        };
        OutputFile[] second = [new("a.html", "2"), new("b.html", "2"), new("new.html", "2"), new("same.html", "1")];
        watched.Publish(second, _notes, TestContext.Current.CancellationToken);

        // Two lists, three files out, and three in.
        Assert.Equal(8, states.Count);
        foreach (var state in states)
        {
            var next = new OutputFolder(state);
            Assert.Equal(state != states[^1], next.IsUnfinished);
            next.Publish([new("a.html", "3"), new("b.html", "3")], _notes, TestContext.Current.CancellationToken);

            Assert.Equal(["a.html=3", "b.edited.html=edit", "b.html=3", "mine.txt=mine"], Contents(state));
            Assert.Empty(Directory.GetDirectories(state, ".*"));
            Assert.False(new OutputFolder(state).IsUnfinished);
        }
    }

    [Fact]
    public void A_second_run_does_not_write_while_the_first_does()
    {
        var first = new OutputFolder(_folder.Root)
        {
            AfterEachRename = () => Assert.Throws<CrankLibException>(() => Publish(new OutputFile("b.html", "2"))),
        };

        first.Publish([new("a.html", "1")], _notes, TestContext.Current.CancellationToken);

        Assert.Equal(["a.html=1"], Contents());
    }

    [Fact]
    public void A_folder_of_the_users_is_not_taken_for_a_draft()
    {
        Directory.CreateDirectory(_folder[".crank-mynotes1.old"]);
        _folder.Write(".crank-mynotes1.old/mine.txt", "mine");

        Publish(new OutputFile("a.html", "1"));

        Assert.Equal(["a.html=1", "mine.txt=mine"], Contents());
    }

    [Fact]
    public void A_file_survives_a_change_in_the_letter_case_of_its_name()
    {
        Publish(new OutputFile("Press.html", "1"));

        Publish(new OutputFile("press.html", "1"));

        Assert.Equal(["press.html=1"], Contents());
    }

    [Fact]
    public void Links_hide_no_file_of_ours_and_expose_none_of_the_users()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs the right to make links.");
        Publish(new("a.ipynb", "1"), new("data/table.csv", "mine"));
        using var elsewhere = new TempFolder();
        Directory.Move(_folder["data"], elsewhere["data"]);
        Directory.CreateSymbolicLink(_folder["data"], elsewhere["data"]);
        Directory.CreateSymbolicLink(elsewhere["out"], _folder.Root);
        File.CreateSymbolicLink(elsewhere["source.ipynb"], _folder["a.ipynb"]);

        Assert.True(new OutputFolder(_folder.Root).Holds(elsewhere["source.ipynb"]));
        Assert.True(new OutputFolder(elsewhere["out"]).Holds(_folder["a.ipynb"]));
        Publish(new OutputFile("a.ipynb", "2"));
        Assert.Equal("mine", File.ReadAllText(elsewhere["data/table.csv"]));
    }

    // The lock cannot be read while it is held, and is empty.
    private string CopyTo(string target)
    {
        foreach (var file in Directory.GetFiles(_folder.Root, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(target, Path.GetRelativePath(_folder.Root, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.WriteAllBytes(copy, Path.GetFileName(file) == Draft.LockName ? [] : File.ReadAllBytes(file));
        }
        return target;
    }

    private void Publish(params OutputFile[] files) =>
        new OutputFolder(_folder.Root).Publish(files, _notes, TestContext.Current.CancellationToken);

    private IEnumerable<string> Contents(string? root = null) =>
        Directory
            .GetFiles(root ?? _folder.Root, "*", SearchOption.AllDirectories)
            .Where(file => Path.GetFileName(file) != ".crank-files.json")
            .Select(file => $"{Path.GetFileName(file)}={File.ReadAllText(file)}")
            .Order(StringComparer.Ordinal);
}
