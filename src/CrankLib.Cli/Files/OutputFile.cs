using System.Text;

namespace CrankLib.Cli;

/// <summary>A file to be written, named by its place in the output folder, with forward slashes.</summary>
internal sealed record OutputFile(string Name, byte[] Content)
{
    public OutputFile(string name, string text)
        : this(name, Encoding.UTF8.GetBytes(text)) { }

    public static OutputFile Copy(string name, string path) => new(name, File.ReadAllBytes(path));
}
