using System.Diagnostics;
using CrankLib.Files;

namespace CrankLib.Tests.Files;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public static bool IsUnix => !OperatingSystem.IsWindows();

    public void Dispose() => _folder.Dispose();

    [Theory(Skip = "Windows needs a privilege to make links.", SkipUnless = nameof(IsUnix))]
    [InlineData(true)]
    [InlineData(false)]
    public void A_link_stays_and_its_file_is_written(bool fileExists)
    {
        Directory.CreateDirectory(_folder["deep/inner"]);
        if (fileExists)
        {
            _folder.Write("deep/real", "old and longer");
        }
        Directory.CreateSymbolicLink(_folder["shortcut"], "deep/inner");
        File.CreateSymbolicLink(_folder["deep/inner/second"], "../real");
        File.CreateSymbolicLink(_folder["first"], "shortcut/second");

        AtomicFile.Write(_folder["first"], "new");

        Assert.Equal("new", File.ReadAllText(_folder["deep/real"]));
        Assert.Equal("shortcut/second", new FileInfo(_folder["first"]).LinkTarget);
    }

    [Fact(Skip = "Windows needs a privilege to make links.", SkipUnless = nameof(IsUnix))]
    public void A_loop_of_links_is_refused_and_kept()
    {
        File.CreateSymbolicLink(_folder["loop"], "loop");

        Assert.Throws<CrankLibException>(() => AtomicFile.Write(_folder["loop"], "new"));

        Assert.Equal("loop", new FileInfo(_folder["loop"]).LinkTarget);
    }

    [Fact(Skip = "Windows has no pipes among its files.", SkipUnless = nameof(IsUnix))]
    public async Task A_named_pipe_is_written_through()
    {
        var cancel = TestContext.Current.CancellationToken;
        using var maker = Process.Start("mkfifo", [_folder["pipe"]]);
        await maker.WaitForExitAsync(cancel);
        using var reader = Process.Start(
            new ProcessStartInfo("cat", [_folder["pipe"]]) { RedirectStandardOutput = true }
        )!;
        try
        {
            AtomicFile.Write(_folder["pipe"], "through");

            Assert.Equal(0, new FileInfo(_folder["pipe"]).Length);
            Assert.Equal("through", await reader.StandardOutput.ReadToEndAsync(cancel));
        }
        finally
        {
            reader.Kill();
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("old")]
    public void A_failure_half_way_leaves_the_old_file(string old)
    {
        var path = _folder.Write("file", old);

        Assert.Throws<CrankLibException>(() => AtomicFile.Write(path, stream =>
            {
                stream.Write("half"u8);
                stream.Flush();
                throw new IOException("The disk is full.");
            }));

        Assert.Equal(old, File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }
}
