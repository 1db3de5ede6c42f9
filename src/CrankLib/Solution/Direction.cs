using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// A direction in a worked line: a named angle, or none, and some quarter turns. The quarter turns go into signs, so
/// that formulas read as they would by hand.
/// </summary>
internal readonly record struct Direction(Symbol? Angle, int Quarters = 0)
{
    public static Direction Right => default;

    public static Direction Up => new(null, 1);

    public Direction Opposite => Turned(2);

    public Expr Cos => CosFrom(Right);

    public Expr Sin => SinFrom(Right);

    public Direction Turned(int quarters) => this with { Quarters = (Quarters + quarters) & 3 };

    /// <summary>This direction, or its opposite if the number is negative.</summary>
    public Direction Signed(double sign) => sign < 0 ? Opposite : this;

    public Expr SinFrom(Direction other) => Turned(-1).CosFrom(other);

    public Expr CosFrom(Direction other)
    {
        var quarters = (Quarters - other.Quarters) & 3;
        if (Angle == other.Angle)
        {
            return quarters % 2 == 0 ? 1 - quarters : 0;
        }
        if (Angle is null)
        {
            return other.CosFrom(this);
        }
        var between = other.Angle is null ? Angle : Angle - other.Angle;
        return quarters switch
        {
            0 => Algebra.Cos(between),
            1 => -Algebra.Sin(between),
            2 => -Algebra.Cos(between),
            _ => Algebra.Sin(between),
        };
    }
}

/// <summary>A vector by its size and its direction. A size that has come out as zero is the number 0.</summary>
internal sealed record Term(LabelText Name, Expr Size, Direction Direction)
{
    public Term Opposite => this with { Direction = Direction.Opposite };

    public string Vector => Tex.Name(Name.ToSymbol(), isVector: true);

    public static Expr Along(IEnumerable<Term> terms, Direction way) =>
        Sum.Of(terms.Select(term => term.Size * term.Direction.CosFrom(way)));
}

/// <summary>A place, as the symbols of its coordinates.</summary>
internal sealed record Place(Expr X, Expr Y)
{
    public Place Moved(Expr length, Direction way) => new(X + length * way.Cos, Y + length * way.Sin);

    /// <summary>How far it lies from another, in a direction.</summary>
    public Expr From(Place other, Direction way) => (X - other.X) * way.Cos + (Y - other.Y) * way.Sin;
}
