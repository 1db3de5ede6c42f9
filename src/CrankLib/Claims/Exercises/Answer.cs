using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>
/// What a student writes in an exercise: a number, an angle, an expression or its plain text. The default is the blank.
/// </summary>
public readonly struct Answer
{
    private Answer(object? value) => Value = value;

    internal object? Value { get; }

    /// <summary>A number.</summary>
    public static implicit operator Answer(double value) => new(value);

    /// <summary>An angle.</summary>
    public static implicit operator Answer(Angle value) => new(value);

    /// <summary>An expression.</summary>
    public static implicit operator Answer(Expr? value) => new(value);

    /// <summary>An answer as it would be written by hand, such as "2a sin φ" or "31,4 rad/s".</summary>
    public static implicit operator Answer(string? value) => new(string.IsNullOrWhiteSpace(value) ? null : value);

    /// <summary>
    /// Reads text: as an expression prints, if that uses only the known symbols, and otherwise as students write.
    /// </summary>
    internal static Expr Read(string text, Symbol[] known, Expr[]? elliptic)
    {
        var strict = Limits.Attempt(() => Expr.Parse(text, known));
        if (
            strict is not null
            && strict.Symbols.All(symbol => known.Any(other => other.WithOrder(0) == symbol.WithOrder(0)))
        )
        {
            return strict;
        }
        return new AnswerVocabulary(known, elliptic).Read(AnswerText.Normalised(text));
    }

    /// <summary>An answer that is neither blank nor text, as an expression.</summary>
    internal Expr ToExpr() =>
        Value switch
        {
            Angle angle => angle,
            double number => number,
            _ => (Expr)Value!,
        };
}
