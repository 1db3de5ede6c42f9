namespace CrankLib.Files;

/// <summary>Tells when two paths lead to one file.</summary>
internal static class Paths
{
    // As many as Linux follows. More of them mean a loop.
    private const int MostLinks = 40;

    /// <summary>The full path with every symbolic link in it followed. The file need not exist.</summary>
    public static string Real(string path)
    {
        var linksLeft = MostLinks;
        return Follow(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), ref linksLeft);
    }

    /// <summary>
    /// Refuses an output that is the input under any name. The option and the kind go into the message.
    /// </summary>
    public static void RefuseToOverwrite(string input, string kind, string? output, string option)
    {
        if (string.IsNullOrWhiteSpace(output))
        {
            return;
        }
        var (read, written) = (Real(input), Real(output));
        // Letter case counts on no system, so that a command means the same on all.
        if (read.Equals(written, StringComparison.OrdinalIgnoreCase) || LookAlike(read, written))
        {
            throw new CrankLibException($"{option} would overwrite the {kind} '{input}'. Give another name.");
        }
    }

    /// <summary>Whether two real paths are equal, or differ in a letter case that this disk ignores.</summary>
    public static bool AreOne(string first, string second) =>
        first == second || (first.Equals(second, StringComparison.OrdinalIgnoreCase) && LookAlike(first, second));

    // .NET does not tell a file's identity. Hard links and other aliases show the same size, time and content.
    private static bool LookAlike(string first, string second)
    {
        var (one, other) = (new FileInfo(first), new FileInfo(second));
        return one.Exists
            && other.Exists
            && one.Length == other.Length
            && one.LastWriteTimeUtc == other.LastWriteTimeUtc
            && (one.Length == 0 || File.ReadAllBytes(first).AsSpan().SequenceEqual(File.ReadAllBytes(second)));
    }

    // From the root down, because ".." in a link's target starts from the folder in which the link really lies.
    private static string Follow(string path, ref int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }
        var folder = Follow(parent, ref linksLeft);
        var place = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        if (linksLeft == 0 || !Path.Exists(place) || new FileInfo(place).LinkTarget is not { } target)
        {
            return place;
        }
        linksLeft--;
        return Follow(Path.TrimEndingDirectorySeparator(Path.Combine(folder, target)), ref linksLeft);
    }
}
