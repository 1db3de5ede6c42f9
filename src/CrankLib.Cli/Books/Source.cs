using CrankLib.Cli.Notebooks;

namespace CrankLib.Cli.Books;

/// <summary>A notebook file to run, and the name that its page gets.</summary>
internal sealed record Source(string File, string Name)
{
    public string Folder => Path.GetDirectoryName(Path.GetFullPath(File))!;

    /// <summary>
    /// The given notebooks and those in the given folders. With none given: those of the checkout or handout here, or
    /// else the tool's own.
    /// </summary>
    public static List<Source> Find(IReadOnlyList<string> paths)
    {
        // A book's own folder also has a set-up script, but its notebooks are outputs.
        bool IsKit(string folder) =>
            Path.Exists(Path.Combine(folder, "setup.csx")) && !Path.Exists(Path.Combine(folder, Book.Claims));
        HashSet<string> taken = new(["index"], StringComparer.OrdinalIgnoreCase);
        return
        [
            .. (paths.Count > 0 ? paths : [Array.Find(["notebooks", "."], IsKit) ?? Kit.Notebooks])
                .SelectMany(path =>
                    string.IsNullOrWhiteSpace(path)
                        ? throw new CrankLibException("A notebook's path is empty. Give the path of an .ipynb file.")
                    : !Directory.Exists(path) ? [path]
                    : Kit.NotebooksIn(path) is [_, ..] found ? found
                    : throw new CrankLibException(
                        $"There are no notebooks in '{path}'. Give the path of an .ipynb file."
                    )
                )
                .DistinctBy(Path.GetFullPath)
                .Select(path => new Source(
                    path,
                    Enumerable
                        .Range(1, taken.Count + 1)
                        .Select(i => Path.GetFileNameWithoutExtension(path) + (i > 1 ? $"-{i}" : ""))
                        .First(taken.Add)
                )),
        ];
    }
}
