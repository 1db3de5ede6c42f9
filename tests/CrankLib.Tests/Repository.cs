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
        var path = Path.GetFullPath(Path.Combine([Root, "..", "shared", "data", .. parts]));
        Assert.SkipUnless(Path.Exists(path), $"Needs {string.Join('/', parts)} in ../shared/data.");
        return path;
    }

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "CrankLib.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
