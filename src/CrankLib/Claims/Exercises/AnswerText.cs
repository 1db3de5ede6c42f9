using System.Text;
using System.Text.RegularExpressions;

namespace CrankLib.Claims;

/// <summary>
/// Turns what students type or paste into the plain signs that the grammar reads: decimal commas, LaTeX, full-width
/// characters and the like. Only what has a single meaning is changed.
/// </summary>
internal static class AnswerText
{
    private const string Braced = @"\s*\{((?>[^{}]|(?<open>\{)|(?<-open>\}))*(?(open)(?!)))\}";

    // In order, and each until it matches no more.
    private static readonly (Regex Pattern, string Replacement)[] Spellings = Array.ConvertAll(
        [
            (@"^.*(?:=|≈|\\approx)|\$|[;.]\s*$|\\(?:left|right)|\\(?=%)", ""),
            (@"\\[dt]?frac" + Braced + Braced, "(($1)/($2))"),
            (@"\\(?:text|mathrm|operatorname)" + Braced, " $1"),
            (@"\\(d?)dot" + Braced, "$2'$1¨"),
            ("'d¨", "''"),
            ("'¨", "'"),
            (@"\^\{?\\circ\}?", "°"),
            (@"\\(?:cdot|times)", "*"),
            (@"\\[,;:! ]|\\(?:var)?(?=[A-Za-z])", " "),
            (@"_\{(\w+)\}", "_$1"),
            (@"[\[{]", "("),
            (@"[\]}]", ")"),
            // 20 106, 1,234,567 and 1.234,5 can only have marks between their thousands.
            (@"(?<![\d.,])(\d{1,3}(?:\d{3})*) (\d{3})(?!\d)", "$1$2"),
            (@"(?<![\d.,])([1-9]\d{0,2}(?:\d{3})*)([.,])(\d{3})\2(\d{3})(?!\d)", "$1$3$4"),
            (@"(?<![\d.,])([1-9]\d{0,2})[.,](\d{3})(?=[.,]\d)", "$1$2"),
            (@"(?<=\d)\s*[xXхХ]\s*(?=10\s*[\^⁻⁰¹²³⁴⁵⁶⁷⁸⁹])", "*"),
            (@"(?<![\w.,^/])(\d+) ?(?:\((\d+⁄\d+)\)| (\d+/\d+)(?![\d.,]))", "($1+$2$3)"),
            ("⁄", "/"),
        ],
        ((string Pattern, string Replacement) rule) => (new Regex(rule.Pattern), rule.Replacement)
    );

    /// <summary>The text in plain signs, without a leading "v =".</summary>
    public static string Normalised(string text)
    {
        const int Longest = 500;
        if (text.Length > Longest)
        {
            throw new CrankLibException($"An answer takes at most {Longest} characters. Simplify it first.");
        }
        text = string.Concat(text.Select(Plain));
        foreach (var (pattern, replacement) in Spellings)
        {
            while (pattern.IsMatch(text))
            {
                text = pattern.Replace(text, replacement);
            }
        }
        return text.Trim();
    }

    private static string Plain(char sign) =>
        sign switch
        {
            '−' or '–' or '—' or '‐' or '‑' => "-",
            '·' or '⋅' or '∙' or '•' or '×' or '∗' => "*",
            '÷' or ':' or '∕' => "/",
            'º' or '˚' => "°",
            '′' or '’' or '\u0307' => "'",
            '″' or '\u0308' => "''",
            (>= '¼' and <= '¾') or (>= '⅐' and <= '⅞') => $"({sign.ToString().Normalize(NormalizationForm.FormKC)})",
            // Full-width characters, ℓ, ϕ and lowered digits have plain forms. Raised signs must stay raised.
            (>= '！' and <= '～') or (>= '₀' and <= '₉') or 'ℓ' or 'ϕ' or 'ϑ' or 'ϵ' or 'µ' => sign.ToString()
                .Normalize(NormalizationForm.FormKC),
            _ => char.IsWhiteSpace(sign) ? " " : sign.ToString(),
        };
}
