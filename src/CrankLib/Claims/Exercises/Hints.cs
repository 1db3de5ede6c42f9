using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>What is off in a wrong answer, said without giving the result away.</summary>
internal static class Hints
{
    public const string NotExact = "That is close, but this exercise asks for the exact value. Do not round.";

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
                    "That is within 5 % of the result, but not close enough. Keep more digits, and check for an approximation.",
                < 0 => "The sign and the magnitude are both wrong.",
                _ => $"The magnitude is too {(ratio > 1 ? "large" : "small")}.",
            };
    }

    public static string? ForExpression(Expr given, Expr expected, double ratio)
    {
        if (double.IsFinite(ratio) && ratio != 0)
        {
            return Slip(ratio, 1e-6) ?? "The form is right, but the numerical factor is not.";
        }
        var needed = expected.Simplify().Symbols;
        if (given.Simplify().Symbols.Except(needed).FirstOrDefault() is { } extra)
        {
            return $"The result does not contain {extra}. Express your answer in terms of the given symbols.";
        }
        var quotient = Limits.Attempt(() => (given / expected).Simplify());
        if (quotient is { Factors: [(Symbol symbol, _)] })
        {
            return $"It is off by a factor that contains {symbol}. Check the dimensions, and the chain rule.";
        }
        if (needed.Except(given.Symbols).FirstOrDefault() is { } missing)
        {
            return $"The result also depends on {missing}.";
        }
        return Misstep(given, expected) ?? Approximation(given, expected) ?? WrongDependence(quotient, expected);
    }

    /// <summary>Names the one change that would make the answer right, if there is one.</summary>
    private static string? Misstep(Expr given, Expr expected)
    {
        bool IsRepairedBy(Func<Expr, Expr?> change) =>
            Limits.Attempt(() => Calculus.Replace(given, change))?.IsIdenticalTo(expected) == true;
        bool HasWrongSign(Sum sum) =>
            sum.Parts.Take(8).Any(term => IsRepairedBy(part => part == sum ? sum - 2 * term : null));

        if (IsRepairedBy(OtherWave))
        {
            return "A sine and a cosine have changed places.";
        }
        if (IsRepairedBy(Radicand))
        {
            return "There is one square root too many.";
        }
        if (Limits.Attempt(() => Calculus.Replace(expected, Radicand))?.IsIdenticalTo(given) == true)
        {
            return "A square root is missing.";
        }
        if ((given * expected).IsIdenticalTo(1))
        {
            return "That is the reciprocal of the result.";
        }
        if (given.IsIdenticalTo(expected * expected))
        {
            return "That is the square of the result.";
        }
        return given.Nodes().OfType<Sum>().Take(8).Any(HasWrongSign) ? "One term has the wrong sign." : null;
    }

    // Students who follow a paper's series get a result that is right for a small λ, and deserve to be told so.
    private static string? Approximation(Expr given, Expr expected)
    {
        bool Agrees(Symbol small) =>
            Limits.Attempt(() => (given / expected).Taylor(small, order: 2))?.IsIdenticalTo(1) == true;
        return
            expected.Symbols.FirstOrDefault(symbol => symbol.Domain == Domain.PositiveBelowOne && Agrees(symbol))
                is { } ratio
            ? $"That is a good approximation for a small {ratio}, such as a series gives. The exercise asks for the exact formula."
            : null;
    }

    private static string? WrongDependence(Expr? quotient, Expr expected)
    {
        var wrong = quotient?.Symbols ?? [];
        var right = expected.Symbols.Except(wrong).ToList();
        return wrong.Count > 0 && right.Count > 0
            ? $"Your answer depends correctly on {Plain.List(right.Select(symbol => $"{symbol}"))}, "
                + $"but not on {Plain.List(wrong.Select(symbol => $"{symbol}"))}."
            : null;
    }

    private static Expr? Radicand(Expr part) => part.Is(Function.Sqrt) ? part.Parts[0] : null;

    private static Expr? OtherWave(Expr part) =>
        part is Call { Function.Name: "sin" or "cos" } wave ? Trigonometry.Partner(wave) : null;

    /// <summary>Names the usual slip that makes an answer this many times the result, if there is one.</summary>
    private static string? Slip(double ratio, double tolerance)
    {
        var decades = Math.Round(Math.Log10(Math.Abs(ratio)));
        (double Factor, string Hint)[] slips =
        [
            (1, ""),
            (1 / Quantity.Degree, "It looks like degrees and radians are mixed up."),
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
        return (hint, IsSignRight: ratio > 0) switch
        {
            (null, _) or ("", true) => null,
            ("", false) => "The magnitude is right, but the sign is wrong.",
            (_, true) => hint,
            _ => hint + " The sign is wrong too.",
        };
    }
}
