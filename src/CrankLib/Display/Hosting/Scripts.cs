namespace CrankLib.Display;

/// <summary>The scripts that travel inside the library.</summary>
internal static class Scripts
{
    /// <summary>
    /// A script element with the file of this name. Every output repeats it, so its comments and indents go.
    /// </summary>
    public static string Element(string name)
    {
        using var reader = new StreamReader(typeof(Scripts).Assembly.GetManifestResourceStream(name)!);
        var lines = reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return $"<script>{string.Join('\n', lines.Where(line => !line.StartsWith("//", StringComparison.Ordinal)))}</script>";
    }
}
