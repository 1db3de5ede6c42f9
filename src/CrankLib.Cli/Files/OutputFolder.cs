using System.Text;
using CrankLib.Files;

namespace CrankLib.Cli;

/// <summary>
/// A folder that a command writes into, all or nothing. A later run replaces or removes the files that the tool wrote,
/// and no others.
/// </summary>
internal sealed class OutputFolder
{
    private readonly string _given;
    private readonly string _real;
    private WrittenFiles _written;

    public OutputFolder(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new CrankLibException("The name of the folder is empty. Give a folder.");
        }
        _given = path;
        Root = Path.GetFullPath(path);
        _real = Paths.Real(Root);
        for (var place = _real; place is not null; place = Path.GetDirectoryName(place))
        {
            if (File.Exists(place))
            {
                throw new CrankLibException($"Cannot write into '{path}': '{place}' is a file. Give a folder.");
            }
        }
        _written = WrittenFiles.Read(_real);
    }

    public string Root { get; }

    /// <summary>
    /// Whether the last run was killed while it replaced the files, so that old and new ones are mixed.
    /// </summary>
    public bool IsUnfinished => _written.IsUnfinished;

    /// <summary>Lets a test see each state that a kill could leave.</summary>
    public Action? AfterEachRename { get; init; }

    /// <summary>Whether an earlier run wrote this file, and it is still there.</summary>
    public bool Holds(string path)
    {
        var real = Paths.Real(path);
        return File.Exists(real) && _written.Names.Any(name => Paths.AreOne(At(name), real));
    }

    /// <summary>Whether this name is taken by a file of the user's.</summary>
    public bool IsTaken(string name) => Path.Exists(At(name)) && !Holds(At(name));

    /// <summary>Refuses early, before any long work, if one of these names is taken by a file of the user's.</summary>
    public void Reserve(IEnumerable<string> names) => Refuse(names.Where(IsTaken));

    /// <summary>
    /// Replaces the last run's files with these. A file that the user has edited since is kept under another name, and
    /// <paramref name="notes"/> says so.
    /// </summary>
    public void Publish(IEnumerable<OutputFile> files, TextWriter notes, CancellationToken cancel = default) =>
        WithDraft(draft =>
        {
            // Another run may have ended since this one began.
            _written = WrittenFiles.Read(_real);
            var all = files.ToList();
            Reserve(all.Where(file => !IsThere(file)).Select(file => file.Name));
            // A file of the user's that happens to equal ours stays theirs.
            var ours = all.FindAll(file => !IsTaken(file.Name));
            // By the exact name: a file whose name changes only in letter case is written anew.
            var staying = ours.FindAll(file => _written.Names.Contains(file.Name) && IsThere(file));
            var arriving = ours.Except(staying).ToList();
            var leaving = _written.Names.Except(staying.Select(file => file.Name));

            var edited = Retire(leaving, draft);
            arriving.ForEach(file => draft.Write(At(file.Name), file.Content));
            Apply(draft, _written.During(arriving), new WrittenFiles(ours), cancel);
            foreach (var (name, spare) in edited)
            {
                notes.WriteLine($"You had changed {name}. Your version is kept as {spare}.");
            }
        });

    /// <summary>
    /// Adds files that become the user's own. If one would replace a different file, nothing is written.
    /// </summary>
    public void Add(IEnumerable<OutputFile> files, CancellationToken cancel = default) =>
        WithDraft(draft =>
        {
            var missing = files.Where(file => !IsThere(file)).ToList();
            Refuse(missing.Select(file => file.Name).Where(name => Path.Exists(At(name))));
            missing.ForEach(file => draft.Write(At(file.Name), file.Content));
            cancel.ThrowIfCancellationRequested();
            draft.Apply(AfterEachRename);
        });

    // Gives the new name of each file that the user has edited.
    private Dictionary<string, string> Retire(IEnumerable<string> names, Draft draft)
    {
        Dictionary<string, string> edited = [];
        foreach (var name in names.Where(name => File.Exists(At(name))))
        {
            if (_written.Wrote(name, Content(name)))
            {
                draft.Remove(At(name));
            }
            else
            {
                edited[name] = SpareName(name);
                draft.Rename(At(name), At(edited[name]));
            }
        }
        return edited;
    }

    // Each list replaces the last in one rename, so the folder is never without one that is true.
    private void Apply(Draft draft, WrittenFiles during, WrittenFiles after, CancellationToken cancel)
    {
        string Held(WrittenFiles list) => draft.Hold(Encoding.UTF8.GetBytes(list.ToJson()));
        void PutInPlace(string list)
        {
            File.Move(list, At(WrittenFiles.FileName), overwrite: true);
            AfterEachRename?.Invoke();
        }

        var (oldList, interimList, newList) = (Held(_written), Held(during), Held(after));
        cancel.ThrowIfCancellationRequested();
        PutInPlace(interimList);
        draft.Apply(AfterEachRename, afterUndoing: () => PutInPlace(oldList));
        PutInPlace(newList);
    }

    private void Refuse(IEnumerable<string> names)
    {
        if (names.ToList() is [var first, .. var others])
        {
            var more = others.Count > 0 ? $" and {others.Count} more of the same names" : "";
            throw new CrankLibException(
                $"'{_given}' already has its own {first}{more}, which would be overwritten. "
                    + "Nothing was written. Choose another folder."
            );
        }
    }

    private void WithDraft(Action<Draft> write)
    {
        try
        {
            using var draft = new Draft(_real);
            write(draft);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CrankLibException(
                $"Cannot write into '{_given}': {error.Message.TrimEnd('.')}. "
                    + "Close any program that is using it, or choose another folder.",
                error
            );
        }
    }

    private string SpareName(string name)
    {
        var extension = Path.GetExtension(name);
        var spare = Path.ChangeExtension(name, $"edited{extension}");
        for (var copy = 2; Path.Exists(At(spare)); copy++)
        {
            spare = Path.ChangeExtension(name, $"edited-{copy}{extension}");
        }
        return spare;
    }

    private bool IsThere(OutputFile file) =>
        File.Exists(At(file.Name)) && Content(file.Name).AsSpan().SequenceEqual(file.Content);

    // A pipe has no length, and reading it would wait for ever.
    private byte[] Content(string name) => new FileInfo(At(name)).Length == 0 ? [] : File.ReadAllBytes(At(name));

    private string At(string name) => Path.GetFullPath(name, _real);
}
