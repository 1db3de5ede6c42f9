using System.Text.RegularExpressions;

namespace CrankLib.Cli;

/// <summary>
/// Changes to a folder, prepared in a hidden folder inside it, so that only renames are left to do. It holds nothing
/// of the user's, so a draft that a killed run has left can simply be deleted.
/// </summary>
internal sealed partial class Draft : IDisposable
{
    public const string LockName = ".crank-lock";

    private readonly FileStream _lock;
    private readonly string _folder;
    private readonly List<(string From, string To)> _renames = [];
    private int _count;

    public Draft(string root)
    {
        Directory.CreateDirectory(root);
        // One run at a time. The system lets go of the lock when a process is killed.
        _lock = new(
            Path.Combine(root, LockName),
            FileMode.OpenOrCreate,
            FileAccess.Write,
            FileShare.None,
            bufferSize: 0,
            FileOptions.DeleteOnClose
        );
        _folder = Path.Combine(root, $".crank-{Path.GetRandomFileName()}");
    }

    /// <summary>Puts content into the draft, and gives its path there.</summary>
    public string Hold(byte[] content)
    {
        Directory.CreateDirectory(_folder);
        var path = Path.Combine(_folder, $"new{_count++}");
        File.WriteAllBytes(path, content);
        return path;
    }

    public void Write(string path, byte[] content) => Rename(Hold(content), path);

    public void Remove(string path) => Rename(path, Path.Combine(_folder, $"old{_count++}"));

    public void Rename(string from, string to) => _renames.Add((from, to));

    /// <summary>Makes the changes in their order. If one fails, those before it are undone.</summary>
    public void Apply(Action? afterEach, Action? afterUndoing = null)
    {
        Stack<(string From, string To)> done = [];
        try
        {
            foreach (var (from, to) in _renames)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(to)!);
                File.Move(from, to);
                done.Push((from, to));
                afterEach?.Invoke();
            }
        }
        catch
        {
            foreach (var (from, to) in done)
            {
                File.Move(to, from);
            }
            afterUndoing?.Invoke();
            throw;
        }
    }

    /// <summary>Deletes this draft, and those of killed runs.</summary>
    public void Dispose()
    {
        try
        {
            foreach (var folder in Directory.GetParent(_folder)!.GetDirectories(".crank-*").Where(IsDraft))
            {
                folder.Delete(recursive: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A draft that stays does no harm, and the next run tries again.
        }
        _lock.Dispose();
    }

    private static bool IsDraft(DirectoryInfo folder) =>
        FolderName().IsMatch(folder.Name) && folder.GetFileSystemInfos().All(entry => EntryName().IsMatch(entry.Name));

    [GeneratedRegex(@"\A\.crank-[a-z0-9]{8}\.[a-z0-9]{3}\z")]
    private static partial Regex FolderName();

    [GeneratedRegex(@"\A(new|old)[0-9]+\z")]
    private static partial Regex EntryName();
}
