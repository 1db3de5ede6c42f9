namespace CrankLib.Tests;

/// <summary>Where the tests find their files.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>A mechanism or its expected values, such as "press.json".</summary>
    public static string Case(string name) => Path.Combine(Root, "tests", "CrankLib.Tests", "Cases", name);

    /// <summary>Other people's data, which lives beside the checkout. Without it the test skips.</summary>
    public static string ExternalData(params string[] parts)
    {
        var folder = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data"));
        Assert.SkipUnless(Directory.Exists(folder), $"Needs {string.Join('/', parts)} in ../shared/data.");
        return Path.Combine([folder, .. parts]);
    }

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "CrankLib.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
