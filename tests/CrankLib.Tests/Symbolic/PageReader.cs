using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using MathNet.Numerics.Integration;

namespace CrankLib.Tests.Symbolic;

/// <summary>
/// Where a displayed formula is evaluated: at a time, for one component of its vectors, and with the value that an
/// integral gives to its variable z.
/// </summary>
internal readonly record struct Instant(double Time, int Component = 0, double Z = 0);

/// <summary>
/// Reads displayed LaTeX as a mathematician would, and shares no code with the library. Derivatives are finite
/// differences, and integrals are found by quadrature.
/// </summary>
/// <param name="latex">The formula.</param>
/// <param name="symbols">The value of each symbol, by its LaTeX.</param>
internal sealed partial class PageReader(string latex, IReadOnlyDictionary<string, Func<Instant, double>> symbols)
{
    private static readonly Dictionary<string, Func<double, double>> Functions = new()
    {
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["arctan"] = Math.Atan,
        ["exp"] = Math.Exp,
    };

    private int _at;

    /// <summary>The formulas of each row of a derivation or a worked number, signs included, without its reason.</summary>
    public static IEnumerable<string[]> Rows(IHtml working) =>
        working
            .ToHtml()
            .Split("<tr>")
            .Skip(1)
            .Select(row => Formula().Matches(row.Split("class=\"why\"")[0]))
            .Select(formulas => formulas.Select(formula => WebUtility.HtmlDecode(formula.Groups[1].Value)).ToArray());

    public Func<Instant, double> Read()
    {
        var value = Sum();
        Assert.True(!Sees("[^ ]"), $"Cannot read '{latex[_at..]}' in {latex}");
        return value;
    }

    private static Func<Instant, double> Rate(Func<Instant, double> f) =>
        at =>
        {
            const double Step = 4e-3;
            double Span(int steps) =>
                f(at with { Time = at.Time + steps * Step }) - f(at with { Time = at.Time - steps * Step });
            return (45 * Span(1) - 9 * Span(2) + Span(3)) / (60 * Step);
        };

    private static Func<Instant, double> Of(
        Func<double, double, double> operation,
        Func<Instant, double> a,
        Func<Instant, double> b
    ) => at => operation(a(at), b(at));

    private Func<Instant, double> Slope(Func<Instant, double> f, string by) =>
        by == "t" ? Rate(f) : Of((a, b) => a / b, Rate(f), Rate(symbols[by]));

    private Match Ahead(string pattern) => Patterns.For(pattern).Match(latex, _at);

    private bool Sees(string pattern) => Ahead(pattern).Success;

    private string? Takes(string pattern)
    {
        var match = Ahead(pattern);
        _at += match.Length;
        return match.Success ? match.Groups[1].Value : null;
    }

    private Func<Instant, double> Until(string end)
    {
        var value = Sum();
        Assert.True(Takes(end) is not null, $"Expected {end} at '{latex[_at..]}' in {latex}");
        return value;
    }

    private Func<Instant, double> Sum()
    {
        var sum = Sees("-") ? _ => 0 : Product();
        while (Takes("([-+])") is { } sign)
        {
            sum = Of((a, b) => sign == "+" ? a + b : a - b, sum, Product());
        }
        return sum;
    }

    private Func<Instant, double> Product()
    {
        var product = Power();
        while (!Sees(@"$|[-+}]|\\right|\\bigg?r|\\\\|\\end|\\, d"))
        {
            // A reader would join such a number to the one before it.
            Assert.False(Sees("[0-9]"), $"A dot is missing before '{latex[_at..]}' in {latex}");
            Takes(@"\\cdot");
            product = Of((a, b) => a * b, product, Power());
        }
        return product;
    }

    private Func<Instant, double> Power()
    {
        var value = Atom();
        var raised =
            Takes(@"\^\{\\circ\}") is not null ? at => value(at) * Math.PI / 180
            : Takes(@"\^\{") is not null ? Of(Math.Pow, value, Exponent())
            : value;
        Assert.False(Sees(@"\^"), $"TeX allows one superscript, and {latex} has two.");
        return raised;
    }

    private Func<Instant, double> Exponent() =>
        Takes(@"(\d+)/2\}") is { } halves ? _ => Number(halves) / 2 : Until(@"\}");

    private static double Number(string digits) => double.Parse(digits, CultureInfo.InvariantCulture);

    private Func<Instant, double> Atom()
    {
        if (Takes(@"\\frac\{d\}\{d(.+?)\}") is { } by)
        {
            // It takes in all the factors that follow it.
            return Slope(Product(), by);
        }
        if (Takes(@"\\frac\{d") is not null)
        {
            return Slope(Until(@"\}\{d"), Takes(@"(.+?)\}")!);
        }
        if (Takes(@"\\frac\{") is not null)
        {
            return Of((a, b) => a / b, Until(@"\}\{"), Until(@"\}"));
        }
        if (Takes(@"(?:\\operatorname\{|\\)(sin|cos|tan|arctan|exp)(?:(?<=name\{[a-z]+)\})?") is { } name)
        {
            var power = Takes(@"\^\{") is null ? _ => 1 : Exponent();
            return Of((argument, n) => Math.Pow(Functions[name](argument), n), Argument(), power);
        }
        if (Takes(@"\\sqrt\{") is not null)
        {
            return Of(Math.Pow, Until(@"\}"), _ => 0.5);
        }
        if (Takes(@"\\begin\{pmatrix\}") is not null)
        {
            Func<Instant, double>[] entries = [Until(@"\\\\(\[.*?\])?"), Until(@"\\end\{pmatrix\}")];
            return at => entries[at.Component](at);
        }
        if (Takes(@"\\int_\{") is not null)
        {
            var (from, to, integrand) = (Until(@"\}\^\{"), Until(@"\}"), Product());
            Assert.NotNull(Takes(@"\\, dz"));
            return at => GaussLegendreRule.Integrate(z => integrand(at with { Z = z }), from(at), to(at), 32);
        }
        if (Takes(@"\\left\[") is not null)
        {
            var (function, from, to) = (Until(@"\\right\]_\{"), Until(@"\}\^\{"), Until(@"\}"));
            return at => function(at with { Z = to(at) }) - function(at with { Z = from(at) });
        }
        if (Takes(@"\\(d+)ot\{") is { } dots)
        {
            return dots.Aggregate(Until(@"\}"), (f, _) => Rate(f));
        }
        if (Takes(@"\\left\|") is not null)
        {
            return Of((a, _) => Math.Abs(a), Until(@"\\right\|"), _ => 0);
        }
        return Takes(@"\\(?:left|bigg?l)\(") is not null ? Until(@"\\(?:right|bigg?r)\)")
            : Takes(@"(\d+(\.\d+)?)") is { } digits ? _ => Number(digits)
            : Takes(@"\\pi") is not null ? _ => Math.PI
            : Named();
    }

    private Func<Instant, double> Named()
    {
        if (Takes("([a-z]'+)") is { } primed)
        {
            return primed[1..].Aggregate(symbols[primed[..1]], (f, _) => Slope(f, @"\varphi"));
        }
        if (Takes(@"\{") is not null)
        {
            return Until(@"\}");
        }
        var name = Takes(@"(\\vec\{.\}|\\[a-z]+|[a-zA-Z])");
        Assert.True(name is not null && symbols.ContainsKey(name), $"Nothing gives '{name}{latex[_at..]}' in {latex}");
        return symbols[name];
    }

    // Without brackets it takes in every plain factor up to a dot, a sign or the next function.
    private Func<Instant, double> Argument()
    {
        if (Sees(@"\\(left|bigg?l)\("))
        {
            return Atom();
        }
        var argument = Power();
        while (Sees(@"[a-zA-Z{]|\\(varphi|omega|lambda|pi|d+ot|frac|left\(|sqrt)"))
        {
            argument = Of((a, b) => a * b, argument, Power());
        }
        return argument;
    }

    [GeneratedRegex(@"\\\((.*?)\\\)")]
    private static partial Regex Formula();

    private static class Patterns
    {
        private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, Regex> Known = [];

        public static Regex For(string pattern) =>
            Known.GetOrAdd(pattern, key => new($@"\G(?>(?:\s|\\!|\\displaystyle)*)(?:{key})"));
    }
}
