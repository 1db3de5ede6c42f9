using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>
/// Checks a student's answer. It accepts any equivalent form, says what is off, and never fails the cell for a wrong or
/// missing answer.
/// </summary>
public static class Exercise
{
    private const double Degree = Math.PI / 180;

    /// <summary>Stands where the answer goes.</summary>
    public static Answer Blank => default;

    /// <summary>
    /// Checks a number. The tolerance is relative, and by default three significant digits are enough.
    /// </summary>
    public static Feedback Check(Answer answer, double expected, double tolerance = 0.005) =>
        Check(answer, expected, tolerance, isAngle: false);

    /// <summary>
    /// Checks an angle, given as an <see cref="Angle"/>, a number of degrees, or an expression such as π/6.
    /// </summary>
    public static Feedback Check(Answer answer, Angle expected, double tolerance = 0.005) =>
        Check(answer, expected.InDegrees, tolerance, isAngle: true);

    /// <summary>
    /// Checks an expression. <paramref name="where"/> defines other symbols that an answer may use,
    /// such as λ = l₁/l₂, and is put into both sides.
    /// </summary>
    public static Feedback Check(Answer answer, Expr expected, Values? where = null)
    {
        where ??= new Values();
        expected = expected.Substitute(where);
        Symbol[] known =
        [
            .. expected
                .Symbols.Concat(where.Select(pair => pair.Symbol))
                .Concat(where.SelectMany(pair => pair.Value.Symbols))
                .Distinct(),
        ];
        // Read back from text, an answer finds the exercise's symbols by name, however the student declared them.
        return !expected.HasSymbols
            ? Check(answer, expected.Evaluate())
            : Judge(answer, value =>
                Compare(Read(value is Expr written ? written.ToString() : value, known).Substitute(where), expected)
            );
    }

    private static Feedback Check(Answer answer, double expected, double tolerance, bool isAngle)
    {
        if (!double.IsFinite(expected) || !(tolerance is >= 0 and < 1))
        {
            throw new CrankLibException(
                "The exercise needs a finite expected value, and a tolerance from 0 to below 1. Check the cells above it."
            );
        }
        return Judge(answer, value =>
        {
            var expression = Read(value, []);
            var inDegrees = expression.Factors is [(Call { Function.Name: "degrees" }, 1)];
            if ((expression = expression.HasSymbols ? expression.Simplify() : expression).HasSymbols)
            {
                return Feedback.Wrong($"This asks for a number. Put in the value of {expression.Symbols[0]}.");
            }
            var given = expression.Evaluate() / (isAngle && inDegrees ? Degree : 1);
            var inRadians =
                isAngle
                && expression
                    .Nodes()
                    .Exists(node => node is Call { Function.Name: "pi" or "asin" or "acos" or "atan" });
            return Matches(given) || (inRadians && Matches(given / Degree))
                ? Feedback.Correct("That is the right value.")
                : Feedback.Wrong(
                    isAngle && Matches(expected + Math.IEEERemainder(given - expected, 360))
                        ? "The direction is right, but the angle is off by whole turns."
                    : expected == 0 || given == 0 ? "That is not the value."
                    : Slip(given / expected, Math.Max(tolerance, 1e-9))
                        ?? (
                            Math.Abs(given / expected - 1) < 0.05
                                ? "Within 5 %, but not close enough. Keep more digits, and look for an approximation."
                            : given / expected < 0 ? "The sign and the size are both off."
                            : $"That is too {(given / expected > 1 ? "large" : "small")} in size."
                        )
                );
        });

        bool Matches(double given) =>
            Math.Abs(given - expected) <= (expected == 0 ? 1e-9 : (tolerance + 1e-15) * Math.Abs(expected));
    }

    private static Feedback Judge(Answer answer, Func<object, Feedback> judge)
    {
        try
        {
            return answer.Value is { } value ? judge(value) : Feedback.Unanswered;
        }
        catch (CrankLibException error)
        {
            // The algebra's own messages can quote the expected expression, so only those about reading the answer are
            // passed on.
            return Feedback.Wrong(
                error is UnreadableException
                    ? error.Message
                    : "The answer cannot be worked out. Look for a division by zero or a root of a negative number."
            );
        }
    }

    private static Expr Read(object value, Symbol[] known)
    {
        try
        {
            return value switch
            {
                string text => Expr.Parse(text, known),
                Angle angle => angle,
                double number => number,
                _ => (Expr)value,
            };
        }
        catch (CrankLibException error)
        {
            throw new UnreadableException(error.Message);
        }
    }

    private static Feedback Compare(Expr given, Expr expected)
    {
        var decision = Algebra.Decide(given, expected);
        if (decision == Decision.Equal)
        {
            return Feedback.Correct("Your expression is proved equal to the result.");
        }
        // Decimals for π or √2, and the few true identities that the algebra cannot prove, are settled by numbers.
        var ratios = Identity.Ratios(given, expected);
        var ratio =
            ratios.Count >= 10 && ratios.Max() - ratios.Min() <= 1e-9 * Math.Abs(ratios[0]) ? ratios[0] : double.NaN;
        var isRounded = given.Nodes().Exists(node => node.Coefficient.IsDecimal);
        if (
            ratios.Count >= 10
            && (decision == Decision.Undecided || isRounded)
            && ratios.TrueForAll(value => Math.Abs(value - 1) < 1e-9)
        )
        {
            return Feedback.Correct("Your expression agrees with the result at every point tried.");
        }
        return isRounded && Math.Abs(ratio - 1) < 0.005
            ? Feedback.Correct("Your expression agrees with the result, up to the rounding of its number.")
            : Feedback.Wrong(
                Hint(given, expected, ratio)
                    ?? (
                        decision == Decision.Different
                            ? "That is not equal to the result. Try it at a position where you know the answer."
                            : "The check can neither prove nor refute that. Write it in a simpler form."
                    )
            );
    }

    private static string? Hint(Expr given, Expr expected, double ratio)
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

    private sealed class UnreadableException(string message) : CrankLibException(message);
}
