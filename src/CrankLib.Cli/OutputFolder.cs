using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Cli;

/// <summary>
/// A folder that a command writes into, all or nothing. A list in the folder records what the tool wrote and with what
/// content, so that a later run replaces or removes those files and no others.
/// </summary>
internal sealed class OutputFolder
{
    private const string ListName = ".crank-files.json";

    private readonly string _given;
    private readonly Dictionary<string, string> _written;

    public OutputFolder(string path)
    {
        _given = path;
        Root = string.IsNullOrWhiteSpace(path)
            ? throw new CrankLibException("The name of the folder is empty. Give a folder.")
            : Path.GetFullPath(path);
        if (Ancestors(Root).Prepend(Root).FirstOrDefault(File.Exists) is { } file)
        {
            throw new CrankLibException($"Cannot write into '{path}': '{file}' is a file. Give a folder.");
        }
        _written = ReadList();
    }

    public string Root { get; }

    /// <summary>Whether an earlier run wrote this file, and it is still there.</summary>
    public bool Holds(string path) =>
        _written.Keys.Any(name => Path.GetRelativePath(At(name), path) == "." && File.Exists(path));

    /// <summary>Whether this name is taken by a file of the user's.</summary>
    public bool IsTaken(string name) => Path.Exists(At(name)) && !Holds(At(name));

    /// <summary>Refuses early, before any long work, if one of these names is taken by a file of the user's.</summary>
    public void Reserve(IEnumerable<string> names) => Refuse(names.Where(IsTaken));

    /// <summary>
    /// Replaces the last run's files with these. A file that the user has edited since is kept under another name, and
    /// <paramref name="notes"/> says so.
    /// </summary>
    public void Publish(IEnumerable<OutputFile> files, TextWriter notes, CancellationToken cancel = default) =>
        Guarded(() =>
        {
            var all = files.ToList();
            var changed = all.Where(file => !IsThere(file)).ToList();
            Reserve(changed.Select(file => file.Name));
            // A file of the user's that happens to equal ours stays theirs.
            var ours = all.Where(file => changed.Contains(file) || Holds(At(file.Name))).ToList();
            var list = new JsonObject(
                ours.Select(file => KeyValuePair.Create(file.Name, (JsonNode?)Hash(file.Content)))
            );
            var retired = _written
                .Keys.Except(ours.Except(changed).Select(file => file.Name))
                .Where(name => File.Exists(At(name)))
                .ToList();
            var edited = retired
                .Where(name => Hash(File.ReadAllBytes(At(name))) != _written[name])
                .ToDictionary(name => name, SpareName);

            Swap(
                [.. changed, new(ListName, list.ToFile())],
                [.. retired, .. File.Exists(At(ListName)) ? [ListName] : Array.Empty<string>()],
                edited,
                cancel
            );
            foreach (var (name, spare) in edited)
            {
                notes.WriteLine($"You had changed {name}. Your version is kept as {spare}.");
            }
        });

    /// <summary>
    /// Adds files that become the user's own. If one would replace a different file, nothing is written.
    /// </summary>
    public void Add(IEnumerable<OutputFile> files, CancellationToken cancel = default) =>
        Guarded(() =>
        {
            var missing = files.Where(file => !IsThere(file)).ToList();
            Refuse(missing.Select(file => file.Name).Where(name => Path.Exists(At(name))));
            Swap(missing, [], [], cancel);
        });

    // All the slow work happens in a draft folder. Only renames follow, which are not interrupted, and are undone if
    // one fails.
    private void Swap(
        List<OutputFile> files,
        List<string> retired,
        Dictionary<string, string> kept,
        CancellationToken cancel
    )
    {
        var draft = Directory.CreateDirectory(At($".crank-{Path.GetRandomFileName()}")).FullName;
        Stack<(string From, string To)> done = [];
        try
        {
            var moves = retired
                .Select(
                    (name, i) =>
                        (
                            From: At(name),
                            To: kept.TryGetValue(name, out var spare) ? At(spare) : Path.Combine(draft, $"old{i}")
                        )
                )
                .ToList();
            foreach (var (i, file) in files.Index())
            {
                File.WriteAllBytes(Path.Combine(draft, $"new{i}"), file.Content);
                moves.Add((Path.Combine(draft, $"new{i}"), At(file.Name)));
            }
            cancel.ThrowIfCancellationRequested();
            foreach (var move in moves)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(move.To)!);
                File.Move(move.From, move.To);
                done.Push(move);
            }
            done.Clear();
        }
        finally
        {
            foreach (var (from, to) in done)
            {
                File.Move(to, from);
            }
            Directory.Delete(draft, recursive: true);
        }
    }

    private void Refuse(IEnumerable<string> names)
    {
        if (names.ToList() is [var first, .. var others])
        {
            throw new CrankLibException(
                $"'{_given}' already has its own {first}{(others.Count > 0 ? $" and {others.Count} more of the same names" : "")}, "
                    + "which would be overwritten. Nothing was written. Choose another folder."
            );
        }
    }

    private void Guarded(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CrankLibException(
                $"Cannot write into '{_given}': {error.Message} Close any file that is open there, or choose another folder.",
                error
            );
        }
    }

    private Dictionary<string, string> ReadList()
    {
        try
        {
            var list = File.Exists(At(ListName)) ? JsonNode.Parse(File.ReadAllText(At(ListName))) as JsonObject : null;
            // The folder may have come from someone else, so its list must not reach outside it.
            return (list ?? [])
                .Where(item =>
                    item.Key != ListName && Ancestors(At(item.Key)).Contains(Path.TrimEndingDirectorySeparator(Root))
                )
                .ToDictionary(item => item.Key, item => item.Value.Text());
        }
        catch (Exception error)
            when (error is JsonException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            // With no list every file counts as the user's, which is the safe side.
            return [];
        }
    }

    private string SpareName(string name) =>
        Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(i => Path.ChangeExtension(name, $"edited{(i > 1 ? $"-{i}" : "")}{Path.GetExtension(name)}"))
            .First(spare => !Path.Exists(At(spare)));

    private bool IsThere(OutputFile file) =>
        File.Exists(At(file.Name)) && File.ReadAllBytes(At(file.Name)).AsSpan().SequenceEqual(file.Content);

    private string At(string name) => Path.GetFullPath(name, Root);

    private static IEnumerable<string> Ancestors(string path) =>
        Path.GetDirectoryName(path) is { } parent ? Ancestors(parent).Prepend(parent) : [];

    private static string Hash(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));
}
