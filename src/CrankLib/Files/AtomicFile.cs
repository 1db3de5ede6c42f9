using System.Text;

namespace CrankLib.Files;

/// <summary>
/// Writes a file whole or not at all. A symbolic link stays, and the file that it leads to is replaced. A pipe or a
/// device cannot be replaced, so it is written to directly.
/// </summary>
internal static class AtomicFile
{
    public static void Write(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        string? draft = null;
        try
        {
            var target = Paths.Real(path);
            if (Directory.Exists(target))
            {
                throw new CrankLibException($"Cannot write '{path}': it is a folder. Give a file name.");
            }
            using var device = OpenIfDevice(path);
            if (device is not null)
            {
                write(device);
                return;
            }
            // Beside the target, because a rename is atomic only within one volume.
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
            draft = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
            using (var stream = File.Create(draft))
            {
                write(stream);
            }
            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CrankLibException(
                $"Cannot write '{path}': {error.Message} Close the file if it is open, or choose another place.",
                error
            );
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    // .NET does not tell a file's kind, but only a plain file can be given a length.
    private static FileStream? OpenIfDevice(string path)
    {
        FileStream? stream = null;
        try
        {
            stream = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            if (stream.Length == 0)
            {
                stream.SetLength(0);
            }
            stream.Dispose();
            return null;
        }
        catch (Exception error)
            when (stream is not null || error is FileNotFoundException or DirectoryNotFoundException)
        {
            return stream;
        }
    }
}
