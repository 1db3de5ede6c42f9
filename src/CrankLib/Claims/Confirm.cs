using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>
/// Checks one computed result against another, and throws if they disagree. Numbers may differ by the tolerance times a
/// scale, which is the largest value on either side unless one is given. Give one to compare with zero.
/// </summary>
public static class Confirm
{
    /// <summary>Two numbers.</summary>
    public static Confirmation Equal(
        string statement,
        double first,
        double second,
        double tolerance = 1e-9,
        double? scale = null
    ) => Equal(statement, [first], [second], tolerance, scale);

    /// <summary>Two angles, which are not wrapped. The scale is one radian.</summary>
    public static Confirmation Equal(string statement, Angle first, Angle second, double tolerance = 1e-9) =>
        Compare(
            statement,
            [new Vec2(first.InDegrees, 0)],
            [new Vec2(second.InDegrees, 0)],
            tolerance,
            180 / Math.PI,
            (value, _) => Angle.Degrees(value.X).ToString()
        );

    /// <summary>Two vectors.</summary>
    public static Confirmation Equal(
        string statement,
        Vec2 first,
        Vec2 second,
        double tolerance = 1e-9,
        double? scale = null
    ) => Equal(statement, [first], [second], tolerance, scale);

    /// <summary>Two series of numbers, place by place.</summary>
    public static Confirmation Equal(
        string statement,
        IEnumerable<double> first,
        IEnumerable<double> second,
        double tolerance = 1e-9,
        double? scale = null
    ) =>
        Compare(
            statement,
            [.. first.Select(x => new Vec2(x, 0))],
            [.. second.Select(x => new Vec2(x, 0))],
            tolerance,
            scale,
            (value, digits) => Plain.Number(value.X, digits)
        );

    /// <summary>Two series of vectors, place by place.</summary>
    public static Confirmation Equal(
        string statement,
        IEnumerable<Vec2> first,
        IEnumerable<Vec2> second,
        double tolerance = 1e-9,
        double? scale = null
    ) =>
        Compare(statement, [.. first], [.. second], tolerance, scale, (value, digits) =>
            $"({Plain.Number(value.X, digits)}, {Plain.Number(value.Y, digits)})"
        );

    /// <summary>Two expressions, exactly.</summary>
    public static Confirmation Identical(string statement, Expr first, Expr second) =>
        Proved(statement, Identity.Decide(first, second));

    /// <summary>Two vectors or matrices of expressions, exactly.</summary>
    public static Confirmation Identical(string statement, ExprMatrix first, ExprMatrix second) =>
        Proved(statement, Identity.Decide(first, second));

    /// <summary>
    /// Two equations, exactly. Terms may change sides, and the whole may be scaled by a number or by positive symbols.
    /// </summary>
    public static Confirmation Identical(string statement, Equation first, Equation second) =>
        Proved(statement, Identity.Decide(first, second));

    /// <summary>A computed condition.</summary>
    public static Confirmation That(string statement, bool holds) =>
        holds ? new(statement, "it holds") : throw Failure(statement, "it does not hold");

    /// <summary>
    /// Several checks as one line, such as "Agrees with the numerical solver: the velocities and the forces".
    /// </summary>
    /// <exception cref="CrankLibException">No check is given.</exception>
    public static Confirmation All(string statement, params Confirmation[] checks) =>
        checks.Length > 0
            ? new(
                statement,
                string.Join(' ', checks.Select(check => check.Sentence)).TrimEnd('.'),
                checks.Max(check => check.Error)
            )
            : throw Failure(statement, "there is nothing to confirm, so give at least one check");

    /// <summary>
    /// Stops the cell with one sentence, such as "The rod cannot reach the guide.", unless the inputs are possible.
    /// </summary>
    public static void Possible(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new CrankLibException(otherwise);
        }
    }

    private static Confirmation Proved(string statement, Finding finding) =>
        finding.Decision == Decision.Equal
            ? new(statement, "proved exactly")
            : throw Failure(statement, finding.Reason);

    private static Confirmation Compare(
        string statement,
        Vec2[] first,
        Vec2[] second,
        double tolerance,
        double? scale,
        Func<Vec2, int, string> show
    )
    {
        if (first.Length != second.Length || first.Length == 0)
        {
            throw Failure(
                statement,
                $"there are {first.Length} values on one side and {second.Length} on the other, "
                    + "and both need the same number, at least one"
            );
        }
        if (!(tolerance is >= 0 and < 1) || scale is not (null or (> 0 and < double.PositiveInfinity)))
        {
            throw new CrankLibException(
                $"\"{statement}\" needs a tolerance from 0 to below 1, such as 1e-9, "
                    + "and a scale that is positive and finite."
            );
        }
        var gaps = first
            .Zip(second, (a, b) => a.IsFinite && b.IsFinite ? (a - b).Length : double.PositiveInfinity)
            .ToList();
        var worst = gaps.IndexOf(gaps.Max());
        var error = gaps[worst] == 0 ? 0 : gaps[worst] / (scale ?? first.Concat(second).Max(value => value.Length));
        if (!(error <= tolerance))
        {
            var place = first.Length > 1 ? $" at place {worst + 1} of {first.Length}" : "";
            var excess = double.IsFinite(error)
                ? $", a relative difference of {Plain.Number(error, 2)} where {Plain.Number(tolerance, 2)} is allowed"
                : "";
            throw Failure(statement, $"{show(first[worst], 10)} against {show(second[worst], 10)}{place}{excess}");
        }
        // Rounding noise differs from machine to machine, so it is reported by a bound and not by its digits.
        var agreement = error < 1e-12 ? "to better than 1e-12" : $"to {Plain.Number(error, 2)}";
        var (compared, ownScale) =
            first.Length > 1
                ? ($"{first.Length} values", "their peak")
                : ($"{show(first[0], 5)} and {show(second[0], 5)}", "their magnitude");
        return new(statement, $"{compared} agree {agreement} of {(scale is null ? ownScale : "the scale")}", error);
    }

    private static CrankLibException Failure(string statement, string reason) =>
        new($"Not confirmed: {statement.TrimEnd('.')}: {reason}. Check the inputs and the steps above.");
}
