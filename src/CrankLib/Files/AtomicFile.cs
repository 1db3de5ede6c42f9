using System.Text;

namespace CrankLib.Files;

/// <summary>Writes a file whole or not at all.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        string? draft = null;
        try
        {
            var target = Path.GetFullPath(path);
            if (Directory.Exists(target))
            {
                throw new CrankLibException($"Cannot write '{path}': it is a folder. Give a file name.");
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
}
