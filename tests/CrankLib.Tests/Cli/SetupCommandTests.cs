using System.Text.Json.Nodes;
using CrankLib.Cli;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Setup;

namespace CrankLib.Tests.Cli;

/// <summary>
/// Registering and undoing. <see cref="Notebooks.JupyterTests"/> runs the kernel that was registered.
/// </summary>
public sealed class SetupCommandTests : IDisposable
{
    private const string Spec = "kernels/.net-csharp/kernel.json";

    private readonly TempFolder _data = new();

    public void Dispose() => _data.Dispose();

    [Fact]
    public async Task It_can_run_twice_and_undoing_it_puts_back_what_was_there()
    {
        Directory.CreateDirectory(_data["kernels/.net-csharp"]);
        _data.Write(Spec, "theirs");

        var first = await Setup();
        var written = File.ReadAllText(_data[Spec]);
        var second = await Setup();

        Assert.Contains($"Wrote {Path.GetFullPath(_data[Spec])}", first, StringComparison.Ordinal);
        Assert.Contains("Kept the earlier registration", first, StringComparison.Ordinal);
        Assert.Contains("it answered", first, StringComparison.Ordinal);
        Assert.Contains("registered already", second, StringComparison.Ordinal);
        Assert.DoesNotContain("Fetching", second, StringComparison.Ordinal);
        Assert.Equal(written, File.ReadAllText(_data[Spec]));
        var command = JsonNode.Parse(written)!["argv"]!.AsArray().Select(word => word.Text()).ToList();
        Assert.All(command[..2], file => Assert.True(Path.IsPathRooted(file) && File.Exists(file), file));
        Assert.Contains(Kit.KernelVersion, command[1], StringComparison.Ordinal);

        await Setup("--undo");
        Assert.Contains("which another program wrote", await Setup("--undo"), StringComparison.Ordinal);
        Assert.Equal(
            "theirs",
            File.ReadAllText(Assert.Single(Directory.GetFiles(_data.Root, "*", SearchOption.AllDirectories)))
        );
    }

    [Fact]
    public async Task With_no_source_of_packages_it_says_so_and_registers_nothing()
    {
        using var folder = new TempFolder();
        folder.Write(
            "nuget.config",
            """<configuration><packageSources><clear /><add key="empty" value="." /></packageSources></configuration>"""
        );

        var (code, _, error) = await External
            .Crank(folder.Root, "setup")
            .With("JUPYTER_DATA_DIR", _data.Root)
            .With("NUGET_PACKAGES", folder["cache"])
            .Run();

        Assert.Equal(1, code);
        Assert.StartsWith("crank: The kernel could not be installed", error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(_data.Root));
    }

    [Fact]
    public async Task A_kernel_that_cannot_start_is_not_registered()
    {
        var tool = new KernelTool(_data["CrankLib"]);
        Directory.CreateDirectory(tool.Folder);
        File.WriteAllText(Path.Combine(tool.Folder, "Microsoft.DotNet.Interactive.App.dll"), "damaged");

        var (code, _, error) = await External.Crank(_data.Root, "setup").With("JUPYTER_DATA_DIR", _data.Root).Run();

        Assert.Equal(1, code);
        Assert.StartsWith("crank: The kernel does not start", error, StringComparison.Ordinal);
        Assert.False(File.Exists(_data[Spec]));
    }

    [Theory]
    [InlineData("Cellar/dotnet/10.0.1/libexec/dotnet", "opt/dotnet/libexec/dotnet")]
    [InlineData("snap/dotnet-sdk/256/dotnet", "snap/dotnet-sdk/current/dotnet")]
    public void A_path_with_a_version_gives_way_to_its_link_if_there_is_one(string versioned, string link)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "These are paths of macOS and Linux.");
        Assert.Equal(_data[versioned], Dotnet.Lasting(_data[versioned]));

        Directory.CreateDirectory(Path.GetDirectoryName(_data[link])!);
        _data.Write(link, "");

        Assert.Equal(_data[link], Dotnet.Lasting(_data[versioned]));
    }

    private Task<string> Setup(params string[] options) =>
        External.Crank(_data.Root, ["setup", .. options]).With("JUPYTER_DATA_DIR", _data.Root).Succeed();
}
