using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>
/// Checks a student's answer. It accepts any equivalent form, says what is off, and never fails the cell for a wrong or
/// missing answer.
/// </summary>
/// <remarks>
/// An answer is read as a student writes it, and is then proved equal to the result or compared in numbers. A wrong one
/// is tried against the usual slips, to find a hint. It keeps no state, so any thread may call it.
/// </remarks>
/// <example><c>Feedback feedback = Check("2r cos φ", expected: 2 * r * Cos(φ));</c></example>
public static class Exercise
{
    /// <summary>The relative error of a number that is rounded to three significant digits, at worst.</summary>
    internal const double ThreeDigits = 0.005;

    /// <summary>Stands where the answer goes.</summary>
    public static Answer Blank => default;

    /// <summary>
    /// Checks a number. The tolerance is relative, and by default three significant digits are enough.
    /// </summary>
    public static Feedback Check(Answer answer, double expected, double tolerance = ThreeDigits) =>
        new NumberCheck(expected, "", tolerance).Of(answer);

    /// <summary>
    /// Checks an angle, given as an <see cref="Angle"/>, a number of degrees, or an expression such as π/6.
    /// </summary>
    public static Feedback Check(Answer answer, Angle expected, double tolerance = ThreeDigits) =>
        new NumberCheck(expected.InDegrees, "°", tolerance).Of(answer);

    /// <summary>
    /// Checks an expression. <paramref name="where"/> defines other symbols that an answer may use,
    /// such as λ = l₁/l₂, and is substituted into both sides.
    /// </summary>
    public static Feedback Check(Answer answer, Expr expected, Values? where = null) =>
        Check(answer, expected, where ?? [], "", [], Demand.Rounded);

    /// <summary>Checks against a sealed result.</summary>
    public static Feedback Check(Answer answer, AnswerKey key) =>
        Check(answer, key.Expected, key.Where, key.Unit, key.Acute, key.Demand);

    private static Feedback Check(
        Answer answer,
        Expr expected,
        Values where,
        string unit,
        Symbol[] acute,
        Demand demand
    ) =>
        expected.Substitute(where) is { HasSymbols: false } number
            ? new NumberCheck(number.Evaluate(), unit, ThreeDigits, demand).Of(answer)
            : new ExpressionCheck(expected, where, acute, demand).Of(answer);
}
