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

    /// <summary>An expression in plain text, such as "2*a*sin(phi)".</summary>
    public static implicit operator Answer(string? value) => new(string.IsNullOrWhiteSpace(value) ? null : value);
}
