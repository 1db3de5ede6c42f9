namespace CrankLib.Display;

/// <summary>The scripts that travel inside the library, and the buttons that they work.</summary>
internal static class Scripts
{
    /// <summary>
    /// A script element with the file of this name. Every output repeats it, so its comments and indents go.
    /// </summary>
    public static string Element(string name)
    {
        var lines = Embedded(typeof(Scripts), name)
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.StartsWith("//", StringComparison.Ordinal));
        return $"<script>{string.Join('\n', lines)}</script>";
    }

    /// <summary>The text of a file that travels in the assembly of some type.</summary>
    public static string Embedded(Type beside, string name)
    {
        using var reader = new StreamReader(beside.Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>A button that suits any theme. <paramref name="sizing"/> is the CSS for its width.</summary>
    public static string Button(string label, string sizing) =>
        "<button type=\"button\" style=\"font:inherit;color:inherit;background:#8882;border:1px solid #8888;"
        + $"border-radius:4px;{sizing};padding:.3em;cursor:pointer\">{label}</button>";
}
