using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using CrankLib.Files;

namespace CrankLib.Cli;

/// <summary>
/// The list that an output folder keeps of what the tool wrote there: each file's name, and the hash of its content.
/// While files are being replaced, a name has its old and its new hash, so the list is true wherever the run stops.
/// </summary>
internal sealed class WrittenFiles(Dictionary<string, string> hashes)
{
    public const string FileName = ".crank-files.json";

    private const char Or = ' ';

    public WrittenFiles(IEnumerable<OutputFile> files)
        : this(files.ToDictionary(file => file.Name, file => Hash(file.Content))) { }

    public IEnumerable<string> Names => hashes.Keys;

    /// <summary>Whether the run that wrote it was killed half-way.</summary>
    public bool IsUnfinished => hashes.Values.Any(known => known.Contains(Or));

    /// <summary>The list of a folder, which is given by its real path.</summary>
    public static WrittenFiles Read(string folder)
    {
        var path = Path.Combine(folder, FileName);
        try
        {
            var list = File.Exists(path) ? JsonNode.Parse(File.ReadAllText(path)) as JsonObject : null;
            var entries = (list ?? []).Where(entry => entry.Key != FileName && LiesIn(folder, entry.Key));
            return new(entries.ToDictionary(entry => entry.Key, entry => entry.Value.Text()));
        }
        catch (Exception error)
            when (error is JsonException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            // With no list every file counts as the user's, which is the safe side.
            return new(new Dictionary<string, string>());
        }
    }

    public bool Wrote(string name, byte[] content) => hashes[name].Split(Or).Contains(Hash(content));

    /// <summary>The list that holds while these files take their places.</summary>
    public WrittenFiles During(IEnumerable<OutputFile> arriving)
    {
        Dictionary<string, string> both = new(hashes);
        foreach (var file in arriving)
        {
            both[file.Name] = $"{hashes.GetValueOrDefault(file.Name)}{Or}{Hash(file.Content)}";
        }
        return new(both);
    }

    public string ToJson() => hashes.ToFile();

    // The folder may have come from someone else, or a part of it may now be a link to the user's own files.
    private static bool LiesIn(string folder, string name)
    {
        var path = Path.GetFullPath(name, folder);
        var prefix = Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;
        return path.StartsWith(prefix, StringComparison.Ordinal) && Paths.Real(path) == path;
    }

    private static string Hash(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));
}
