using CrankLib.Kinematics;

namespace CrankLib.Files;

/// <summary>Reads and writes mechanism files, formats 1 to 3.</summary>
public static class MechanismFile
{
    private const int MostMegabytes = 8;

    /// <summary>Reads and assembles a mechanism. An error names the file, the line and the fix.</summary>
    public static Mechanism Load(string path)
    {
        var bytes = InputFile.Read(path, "a mechanism file", MostMegabytes);
        var doubt = TextDecoder.Doubt(bytes);
        try
        {
            return Parse(TextDecoder.Decode(bytes), Path.GetFileNameWithoutExtension(path), doubt);
        }
        catch (CrankLibException error)
        {
            throw new CrankLibException($"{path}, {error.Message} {doubt}".TrimEnd(), error);
        }
    }

    /// <summary>Reads and assembles a mechanism from the text of a file.</summary>
    public static Mechanism Parse(string json) => Parse(json, "Mechanism");

    /// <summary>Writes a file that loads back as an equal mechanism.</summary>
    public static void Save(this Mechanism mechanism, string path) => AtomicFile.Write(path, mechanism.ToJson());

    /// <summary>
    /// The text of a mechanism's file, with a line for each point, link and load. It is format 1, in metres, unless the
    /// mechanism needs format 2 or 3, which keep its dimensions and units as they were given.
    /// </summary>
    public static string ToJson(this Mechanism mechanism) => new MechanismWriter(mechanism).Write();

    private static Mechanism Parse(string json, string name, string? warning = null)
    {
        if (json.Length > MostMegabytes << 20)
        {
            throw new CrankLibException($"The text is larger than {MostMegabytes} MB, the limit for a mechanism file.");
        }
        return string.IsNullOrWhiteSpace(json)
            ? throw new CrankLibException(
                "line 1: The file is empty. A mechanism file is JSON with 'points', 'links' and 'drive'."
            )
            : MechanismReader.Read(json, name, warning);
    }
}
