using System.Net;
using System.Text.RegularExpressions;

namespace CrankLib.Tests.Display;

/// <summary>Follows a printed solution with a calculator, from its HTML alone.</summary>
internal sealed partial class Examiner
{
    private readonly List<(string Left, string Right)> _equations = [];

    public Examiner(params IEnumerable<IHtml> parts)
    {
        foreach (Match block in Block().Matches(string.Concat(parts.Select(part => part.ToHtml()))))
        {
            var rows = block.Value.Split("<tr>").Select(Formulas).Where(row => row.Length > 0).ToList();
            if (block.Value.StartsWith("<p", StringComparison.Ordinal))
            {
                Array.ForEach(rows[0], given => Follow(given.Split(" = ")));
            }
            else if (block.Value.Contains("crank-equations", StringComparison.Ordinal))
            {
                _equations.AddRange(
                    rows.Select(row =>
                        (row[0].StartsWith(@"\sum", StringComparison.Ordinal) ? "0" : row[0], row[1].Split(" = ")[0])
                    )
                );
            }
            else
            {
                rows.ForEach(Follow);
            }
        }
        Assert.All(_equations, equation =>
            Assert.True(Value(equation.Left).Meets(Value(equation.Right)), $"{equation} does not hold.")
        );
    }

    /// <summary>Each symbol's printed number. An angle is in radians.</summary>
    public Dictionary<string, Rounded> Printed { get; } = [];

    /// <summary>For each worked line, by what part of its result a calculator's differs.</summary>
    public List<double> Differences { get; } = [];

    public int Equations => _equations.Count;

    public static string[] Formulas(string html) =>
        [
            .. Formula()
                .Matches(html)
                .Select(formula => WebUtility.HtmlDecode(formula.Groups[1].Value))
                // Braces that keep a term on one line may span the comma of atan2.
                .Select(latex => Regex.Replace(latex, @"\{((?:[^{}]|\{[^{}]*\})*, (?:[^{}]|\{[^{}]*\})*)\}", "$1"))
                // The index S₂ is the point that the mechanism calls S2.
                .Select(latex =>
                    Regex.Replace(latex, @"(?<=_\{[^{}]*[A-Z](_\{[0-9]+\}[^{}]*[A-Z])*)_\{([0-9]+)\}", "$2")
                )
                .Select(latex =>
                    Regex.Replace(latex, @"\\bigg?([lr])", size => size.Groups[1].Value == "l" ? @"\left" : @"\right")
                )
                .Where(latex => latex is not ("{}={}" or @"{}\approx{}")),
        ];

    private Rounded Value(string latex) => new Calculator(latex, Printed).Evaluate();

    private void Follow(string[] line)
    {
        var result = Value(line[^1]);
        foreach (var side in line[1..^1])
        {
            var found = Value(side);
            Assert.True(found.Meets(result), $"{string.Join(" = ", line)}: a calculator gives {found}.");
            Differences.Add(result.Value == 0 ? 0 : Math.Abs(found.Value / result.Value - 1));
        }
        Assert.True(Printed.TryAdd(line[0], result), $"{line[0]} has two meanings.");
    }

    [GeneratedRegex(
        """<p class="crank-given">.*?</p>|(<div class="crank-equations">)?<div class="crank-steps">.*?</table>"""
    )]
    private static partial Regex Block();

    [GeneratedRegex(@"\\\((?:\\displaystyle )?(.*?)\\\)")]
    private static partial Regex Formula();
}
