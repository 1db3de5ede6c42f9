using System.Globalization;
using System.Text.RegularExpressions;

namespace CrankLib.Tests.Display;

/// <summary>A number as it is printed, and how far its rounding may have taken it from the truth.</summary>
internal readonly record struct Rounded(double Value, double Doubt)
{
    public static Rounded operator +(Rounded a, Rounded b) => new(a.Value + b.Value, a.Doubt + b.Doubt);

    public static Rounded operator -(Rounded a) => a with { Value = -a.Value };

    /// <summary>A function of two such numbers, with its spread over the corners of their ranges.</summary>
    public static Rounded Of(Func<double, double, double> function, Rounded a, Rounded b)
    {
        var value = function(a.Value, b.Value);
        var corners =
            from i in new[] { -1, 1 }
            from j in new[] { -1, 1 }
            select function(a.Value + i * a.Doubt, b.Value + j * b.Doubt);
        return new(value, corners.Max(corner => Math.Abs(corner - value)));
    }

    public bool Meets(Rounded other) => Math.Abs(Value - other.Value) <= 1.05 * (Doubt + other.Doubt) + 1e-12;
}

/// <summary>Evaluates LaTeX as a student would key it in, knowing only the numbers that have been printed.</summary>
internal sealed partial class Calculator(string latex, IReadOnlyDictionary<string, Rounded> printed)
{
    private static readonly Dictionary<string, Func<double, double>> Functions = new()
    {
        [@"\sin"] = Math.Sin,
        [@"\cos"] = Math.Cos,
        [@"\arcsin"] = x => Math.Asin(Math.Clamp(x, -1, 1)),
        [@"\arccos"] = x => Math.Acos(Math.Clamp(x, -1, 1)),
        [@"\arctan"] = Math.Atan,
        [@"\sqrt"] = x => Math.Sqrt(Math.Max(0, x)),
    };

    private int _at;

    public Rounded Evaluate()
    {
        var value = Sum();
        Assert.True(_at == latex.Length, $"Cannot read '{latex[_at..]}' in {latex}");
        return value;
    }

    private bool Sees(string text)
    {
        while (_at < latex.Length && latex[_at] == ' ')
        {
            _at++;
        }
        return latex.AsSpan(_at).StartsWith(text, StringComparison.Ordinal);
    }

    private bool Takes(string text)
    {
        var isThere = Sees(text);
        _at += isThere ? text.Length : 0;
        return isThere;
    }

    private Rounded Until(string end)
    {
        var value = Sum();
        Assert.True(Takes(end), $"Expected {end} at '{latex[_at..]}' in {latex}");
        return value;
    }

    private Rounded Sum()
    {
        var sum = Takes("-") ? -Product() : Product();
        while (Sees("+") || Sees("-"))
        {
            sum +=
                Takes("+") ? Product()
                : Takes("-") ? -Product()
                : default;
        }
        return sum;
    }

    private Rounded Product()
    {
        var product = Power();
        while (!Sees(@"\right") && _at < latex.Length && latex[_at] is not ('+' or '-' or '}' or ','))
        {
            Takes(@"\cdot");
            product = Rounded.Of((a, b) => a * b, product, Power());
        }
        return product;
    }

    private Rounded Power()
    {
        var value = Atom();
        if (Takes(@"^{\circ}"))
        {
            return new(value.Value * Math.PI / 180, value.Doubt * Math.PI / 180);
        }
        return Takes("^{") ? Rounded.Of(Math.Pow, value, Until("}") with { Doubt = 0 }) : value;
    }

    private Rounded Atom()
    {
        if (Takes(@"\frac{"))
        {
            return Rounded.Of((a, b) => a / b, Until("}{"), Until("}"));
        }
        if (Takes(@"\operatorname{atan2}\left("))
        {
            var (y, x) = (Until(","), Until(@"\right)"));
            return new(Math.Atan2(y.Value, x.Value), (x.Doubt + y.Doubt) / double.Hypot(x.Value, y.Value));
        }
        if (Functions.Keys.FirstOrDefault(Takes) is { } name)
        {
            var power = Takes("^{2}") ? 2 : 1;
            return Rounded.Of(
                (a, _) => Math.Pow(Functions[name](a), power),
                name == @"\sqrt" || Sees(@"\left(") ? Atom() : Power(),
                default
            );
        }
        if (Symbol().Match(latex, _at).Value is var known && printed.ContainsKey(known) && Takes(known))
        {
            return printed[known];
        }
        return Takes(@"\left(") ? Until(@"\right)")
            : Takes(@"\left|") ? Rounded.Of((a, _) => Math.Abs(a), Until(@"\right|"), default)
            : Takes("{") ? Until("}")
            : Takes(@"\pi") ? new(Math.PI, 0)
            : Number();
    }

    // Five significant digits are printed, without the zeros that end them.
    private Rounded Number()
    {
        var digits = Digits().Match(latex, _at);
        Assert.True(digits.Success, $"Nothing above gives '{latex[_at..]}' in {latex}");
        _at += digits.Length;
        var value = double.Parse(digits.Value, CultureInfo.InvariantCulture);
        return new(value, value == 0 ? 0 : 0.5 * Math.Pow(10, Math.Floor(Math.Log10(value)) - 4));
    }

    // Letters, perhaps with primes, then a subscript, and a superscript that is no power.
    [GeneratedRegex(
        @"\G(\{[^{}']+'+\}|\\Delta (\\theta|[A-Z])|\\[A-Za-z]+|[A-Za-z])(_\{([^{}]|\{[^{}]*\})*\})?(\^\{[a-z*]\})?"
    )]
    private static partial Regex Symbol();

    [GeneratedRegex(@"\G[0-9]+(\.[0-9]+)?")]
    private static partial Regex Digits();
}
