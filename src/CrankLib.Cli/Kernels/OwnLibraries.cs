using System.Diagnostics;
using System.Text.RegularExpressions;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Cli.Kernels;

/// <summary>
/// Lets a notebook run where it has no set-up script, or asks for a package that the tool already carries.
/// </summary>
internal static partial class OwnLibraries
{
    /// <summary>
    /// The code without its package lines. One that asks for another version than ours adds a warning.
    /// </summary>
    public static string Use(string code, List<string> warnings)
    {
        foreach (var line in Package().Matches(code).Where(line => line.Groups["name"].Success))
        {
            var (name, wanted) = (line.Groups["name"].Value, line.Groups["version"].Value.Trim());
            var carried = VersionOf(name);
            if (!Allows(wanted, carried))
            {
                warnings.Add(
                    $"It asks for {name} {wanted}, but 'crank book' restores no packages "
                        + $"and ran its own {carried}. Ask for {carried}, or run the notebook in the editor."
                );
            }
        }
        code = Package().Replace(code, "");
        return Cell.SetupImport()
            .Replace(code, line =>
                File.Exists(line.Groups["path"].Value) ? line.Value : $"#!import \"{Kit.Setup.Replace('\\', '/')}\""
            );
    }

    private static string VersionOf(string package)
    {
        var file = Kit.Libraries.FirstOrDefault(file =>
            Path.GetFileNameWithoutExtension(file).Equals(package, StringComparison.OrdinalIgnoreCase)
        )
            ?? throw new CrankLibException(
                $"'crank book' restores no packages, and {package} is not among its own. "
                    + "Reference the assembly by its path, or run this notebook in Jupyter."
            );
        return FileVersionInfo.GetVersionInfo(file).ProductVersion!.Split('+')[0];
    }

    // 5, 5.0.0, [5.0.0] and 5.* all allow 5.0.0.
    private static bool Allows(string wanted, string carried)
    {
        var asked = wanted.Trim('[', ']').Split('.');
        var fixedParts = asked.TakeWhile(part => part is not ("" or ['*', ..])).ToList();
        var isOpen = fixedParts.Count < asked.Length;
        var parts = carried.Split('.');
        return Enumerable
            .Range(0, isOpen ? fixedParts.Count : Math.Max(asked.Length, parts.Length))
            .All(i => (fixedParts.ElementAtOrDefault(i) ?? "0") == (parts.ElementAtOrDefault(i) ?? "0"));
    }

    [GeneratedRegex(
        """^[ \t]*#(i\s+"nuget:|r\s+"nuget:\s*(?<name>[\w.-]+)\s*(,\s*([Vv]ersion\s*=)?(?<version>[^"]*))?).*""",
        RegexOptions.Multiline
    )]
    private static partial Regex Package();
}
