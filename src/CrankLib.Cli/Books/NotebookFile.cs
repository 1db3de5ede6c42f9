using CrankLib.Cli.Notebooks;

namespace CrankLib.Cli.Books;

/// <summary>A notebook file to run, and the name that its page gets.</summary>
internal sealed record NotebookFile(string File, string Name)
{
    public string Folder => Path.GetDirectoryName(Path.GetFullPath(File))!;

    /// <summary>
    /// The given notebooks and those in the given folders. With none given: those of the checkout or handout here, or
    /// else the tool's own.
    /// </summary>
    public static List<NotebookFile> Find(IReadOnlyList<string> paths, TextWriter warnings)
    {
        var places = paths.Count > 0 ? paths : [Array.Find(["notebooks", "."], IsKit) ?? Kit.Notebooks];
        HashSet<string> taken = new(["index"], StringComparer.OrdinalIgnoreCase);
        List<NotebookFile> sources = [];
        foreach (var file in places.SelectMany(place => Files(place, warnings)).DistinctBy(Path.GetFullPath))
        {
            var stem = Path.GetFileNameWithoutExtension(file);
            var name = stem;
            for (var copy = 2; !taken.Add(name); copy++)
            {
                name = $"{stem}-{copy}";
            }
            sources.Add(new(file, name));
        }
        return sources;
    }

    // A book's own folder also has a set-up script, but its notebooks are outputs.
    private static bool IsKit(string folder) =>
        Path.Exists(Path.Combine(folder, "setup.csx")) && !Path.Exists(Path.Combine(folder, Book.Claims));

    private static string[] Files(string path, TextWriter warnings)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new CrankLibException("A notebook's path is empty. Give the path of an .ipynb file.");
        }
        if (!Directory.Exists(path))
        {
            return [path];
        }
        var (notebooks, dibs) = (Kit.NotebooksIn(path), Kit.NotebooksIn(path, DibFile.Extension));
        if (notebooks.Length == 0)
        {
            return dibs.Length > 0
                ? dibs
                : throw new CrankLibException($"There are no notebooks in '{path}'. Give the path of an .ipynb file.");
        }
        // Beside notebooks, such a file is as likely to be one that they import.
        foreach (var dib in dibs)
        {
            warnings.WriteLine($"crank: warning: '{dib}' is left out. To make it a chapter, give its path as well.");
        }
        return notebooks;
    }
}
