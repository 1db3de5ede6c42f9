namespace CrankLib.Files;

/// <summary>Reads a user's file, with a plain message for each way that can fail.</summary>
internal static class InputFile
{
    /// <summary>The file's bytes. <paramref name="kind"/> names it in messages, as in "a mechanism file".</summary>
    public static byte[] Read(string path, string kind, int limitInMegabytes)
    {
        if (Directory.Exists(path))
        {
            throw new CrankLibException($"'{path}' is a folder. Give the path of {kind}.");
        }
        var limit = limitInMegabytes * 1024L * 1024;
        void CheckSize(long size)
        {
            if (size > limit)
            {
                throw new CrankLibException(
                    $"'{path}' is larger than {limitInMegabytes} MB, the limit for {kind}. "
                        + "Check that it is the right file."
                );
            }
        }
        try
        {
            // A spreadsheet program may still have the file open.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            var length = file.CanSeek ? file.Length : 0;
            CheckSize(length);
            using var bytes = new MemoryStream((int)length);
            var buffer = new byte[1 << 16];
            // A pipe tells no length, so count while reading too.
            while (file.Read(buffer) is > 0 and var count)
            {
                CheckSize(bytes.Length + count);
                bytes.Write(buffer, 0, count);
            }
            return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new CrankLibException($"There is no file '{path}'. Check the name and the folder.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CrankLibException($"Cannot read '{path}': {error.Message}", error);
        }
    }
}
