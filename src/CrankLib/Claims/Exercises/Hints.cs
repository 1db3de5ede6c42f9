using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>What is off in a wrong answer, said without giving the result away.</summary>
internal static class Hints
{
    private const double Degree = Math.PI / 180;

    public static string ForNumber(double given, double expected, double tolerance)
    {
        if (expected == 0 || given == 0)
        {
            return "That is not the value.";
        }
        var ratio = given / expected;
        return Slip(ratio, Math.Max(tolerance, 1e-9))
            ?? ratio switch
            {
                > 0.95 and < 1.05 =>
                    "Within 5 %, but not close enough. Keep more digits, and look for an approximation.",
                < 0 => "The sign and the size are both off.",
                _ => $"That is too {(ratio > 1 ? "large" : "small")} in size.",
            };
    }

    public static string? ForExpression(Expr given, Expr expected, double ratio)
    {
        if (double.IsFinite(ratio) && ratio != 0)
        {
            return Slip(ratio, 1e-6) ?? "The form is right, but the number in front is not.";
        }
        var needed = expected.Simplify().Symbols;
        if (!given.IsZero && Limits.Attempt(() => (given / expected).Simplify()) is { Factors: [(Symbol symbol, _)] })
        {
            return $"It is off by a factor that holds {symbol}. Check the dimensions, and the chain rule.";
        }
        return given.Simplify().Symbols.Except(needed).FirstOrDefault() is { } extra
                ? $"The result does not contain {extra}. Express it through the given symbols."
            : needed.Except(given.Symbols).FirstOrDefault() is { } missing ? $"The result also depends on {missing}."
            : Repairs(given, Swap) ? "A sine and a cosine have changed places."
            : Repairs(given, part => part is Call call && call.Function == Function.Sqrt ? call.Argument : null)
                ? "There is a square root too many."
            : given.IsIdenticalTo(expected * expected) ? "That is the square of the result."
            : given
                .Nodes()
                .OfType<Sum>()
                .Take(8)
                .Any(sum => sum.Parts.Take(8).Any(term => Repairs(given, part => part == sum ? sum - 2 * term : null)))
                ? "One term has the wrong sign."
            : null;

        bool Repairs(Expr answer, Func<Expr, Expr?> change) =>
            Limits.Attempt(() => Calculus.Replace(answer, change))?.IsIdenticalTo(expected) == true;

        static Expr? Swap(Expr part) =>
            part is not Call call ? null
            : call.Function == Function.Sin ? Algebra.Cos(call.Argument)
            : call.Function == Function.Cos ? Algebra.Sin(call.Argument)
            : null;
    }

    /// <summary>Names the usual slip that makes an answer this many times the result, if there is one.</summary>
    private static string? Slip(double ratio, double tolerance)
    {
        var decades = Math.Round(Math.Log10(Math.Abs(ratio)));
        (double Factor, string Hint)[] slips =
        [
            (1, ""),
            (1 / Degree, "It looks like degrees and radians are mixed up."),
            (30 / Math.PI, "It looks like rev/min and rad/s are mixed up."),
            (Math.Tau, "It is off by a factor of 2π: turns and radians, or frequency and angular speed."),
            (Math.PI, "It is off by a factor of π."),
            (2, "It is off by a factor of 2."),
            (3, "It is off by a factor of 3."),
            (4, "It is off by a factor of 4."),
            (Math.Pow(10, decades), "It is off by a power of ten. Check the units."),
        ];
        var hint = slips
            .FirstOrDefault(slip =>
                Math.Abs(Math.Abs(ratio) / slip.Factor - 1) <= tolerance
                || Math.Abs(Math.Abs(ratio) * slip.Factor - 1) <= tolerance
            )
            .Hint;
        return hint is null ? null
            : ratio > 0
                ? hint is "" ? null
                    : hint
            : hint is "" ? "The size is right, but the sign is wrong."
            : hint + " The sign is wrong too.";
    }
}
