using System.Text.RegularExpressions;

namespace CrankLib.Symbolic;

/// <summary>How the names of symbols are spelt.</summary>
internal static partial class Names
{
    private const string Letters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    /// <summary>The letters that may stand as an upper index, as in a_BA^t.</summary>
    public const string UpperIndices = "ntkrifxyceτ*";

    // An upper index is kept as the last character of the name.
    private const string Raised = "ⁿᵗᵏʳⁱᶠˣʸᶜᵉᐪ﹡";

    private static readonly string[] Spelt = (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon "
        + "phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
    ).Split(' ');

    /// <summary>The English name of a Greek letter, or null for any other character.</summary>
    public static string? Greek(char letter) => Letters.IndexOf(letter) is >= 0 and var i ? Spelt[i] : null;

    /// <summary>The Greek letter of an English name, or null for any other word.</summary>
    public static char? GreekLetter(string name) => Array.IndexOf(Spelt, name) is >= 0 and var i ? Letters[i] : null;

    /// <summary>
    /// Finds the indices in x_A, l1, l₁ or a_BA^t unless a subscript is given, and turns "phi" into φ.
    /// </summary>
    public static (string Name, string Subscript) Split(string name, string? subscript) =>
        Parts(name ?? "", subscript) switch
        {
            var label when string.IsNullOrWhiteSpace(label.Name) => throw new CrankLibException(
                "A symbol needs a name that starts with a letter, such as \"x_A\" or \"φ\"."
            ),
            ("π", "") => throw new CrankLibException(
                "π is a number, not a symbol. Use Algebra.Pi, or add a subscript."
            ),
            var label => label,
        };

    /// <summary>The same for any text, whether or not it can name a symbol.</summary>
    public static (string Name, string Subscript) Parts(string name, string? subscript = null)
    {
        var above = "";
        if (subscript is null)
        {
            name = string.Concat(
                name.Trim()
                    .Select(character => character is >= '₀' and <= '₉' ? (char)(character - '₀' + '0') : character)
            );
            var upper = UpperIndex().Match(name);
            (name, above) = (name.Remove(upper.Index, upper.Length), upper.Groups["letter"].Value);
            var bar = name.IndexOf('_');
            var stem = bar > 0 ? bar : name.AsSpan().TrimEnd("0123456789").Length;
            (name, subscript) = (name[..stem], name[(bar > 0 ? bar + 1 : stem)..]);
        }
        name = name switch
        {
            "ϕ" or "varphi" => "φ",
            "ϵ" or "varepsilon" => "ε",
            "µ" => "μ",
            _ => name,
        };
        return (WithSuperscript(GreekLetter(name)?.ToString() ?? name, above), subscript);
    }

    /// <summary>A name with one of the superscripts that mechanics uses, such as aⁿ.</summary>
    public static string WithSuperscript(string name, string above) =>
        above == "" ? name : name + Raised[UpperIndices.IndexOf(above, StringComparison.Ordinal)];

    public static (string Name, string Above) WithoutSuperscript(string name) =>
        name.Length > 1 && Raised.IndexOf(name[^1]) is >= 0 and var index
            ? (name[..^1], UpperIndices[index].ToString())
            : (name, "");

    [GeneratedRegex(@"(?<=.)\^(?<letter>[" + UpperIndices + "])(?=$|_)")]
    private static partial Regex UpperIndex();
}
