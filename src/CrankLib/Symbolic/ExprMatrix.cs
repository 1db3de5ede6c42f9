using System.Numerics;
using CrankLib.Numerics;

namespace CrankLib.Symbolic;

/// <summary>
/// An immutable matrix of expressions. A vector is a matrix of one column. <see cref="Algebra.Matrix"/> and
/// <see cref="Algebra.Vector"/> make them.
/// </summary>
/// <remarks>
/// Each operation works entry by entry on exact expressions, so a vector loop is written and differentiated as one
/// thing. Threads may share it.
/// </remarks>
/// <example><c>ExprMatrix velocity = Vector(r * Cos(φ), r * Sin(φ)).Dt();</c></example>
public sealed class ExprMatrix : ILatex
{
    private readonly Expr[][] _rows;

    internal ExprMatrix(Expr[][] rows) =>
        _rows =
            rows is [{ Length: > 0 } first, ..] && Array.TrueForAll(rows, row => row.Length == first.Length)
                ? [.. rows.Select(row => row.ToArray())]
                : throw new CrankLibException("A matrix needs at least one entry, and rows of equal length.");

    /// <summary>The number of rows.</summary>
    public int Rows => _rows.Length;

    /// <summary>The number of columns.</summary>
    public int Columns => _rows[0].Length;

    /// <summary>A vector's first component.</summary>
    public Expr X => Components("x component")[0];

    /// <summary>A vector's second component.</summary>
    public Expr Y => Components("y component") is [_, var y, ..] ? y : throw Unfit("has no y component");

    /// <summary>A vector's magnitude, simplified.</summary>
    public Expr Length => Algebra.Sqrt(Dot(this)).Simplify();

    internal IEnumerable<Expr> Entries => _rows.SelectMany(row => row);

    internal IEnumerable<Symbol> Symbols => Entries.SelectMany(entry => entry.Symbols).Distinct();

    internal bool IsScalar => _rows is [[_]];

    internal string Shape => $"{Rows}×{Columns}";

    /// <summary>An entry, counting from 0.</summary>
    public Expr this[int row, int column] =>
        _rows.ElementAtOrDefault(row)?.ElementAtOrDefault(column)
        ?? throw Unfit($"has no entry [{row}, {column}]; counting starts at 0");

    /// <summary>The sum.</summary>
    public static ExprMatrix operator +(ExprMatrix left, ExprMatrix right) =>
        new([.. left.Pair(right, "add").Select(pair => pair.First + pair.Second).Chunk(left.Columns)]);

    /// <summary>The difference.</summary>
    public static ExprMatrix operator -(ExprMatrix left, ExprMatrix right) => left + -right;

    /// <summary>The opposite.</summary>
    public static ExprMatrix operator -(ExprMatrix value) => value.Map(entry => -entry);

    /// <summary>A multiple.</summary>
    public static ExprMatrix operator *(Expr left, ExprMatrix right) => right.Map(entry => left * entry);

    /// <summary>A multiple.</summary>
    public static ExprMatrix operator *(ExprMatrix left, Expr right) => left.Map(entry => entry * right);

    /// <summary>A part.</summary>
    public static ExprMatrix operator /(ExprMatrix left, Expr right) => left.Map(entry => entry / right);

    /// <summary>The matrix product.</summary>
    public static ExprMatrix operator *(ExprMatrix left, ExprMatrix right) =>
        left.Columns == right.Rows
            ? Build(left.Rows, right.Columns, (i, j) => Sum.Of(left._rows[i].Select((entry, k) => entry * right[k, j])))
            : throw left.Unfit(
                $"cannot multiply a {right.Shape} one: the columns of the first must match the rows of the second. "
                    + "For two vectors use Dot or Cross"
            );

    /// <summary>Changes every entry.</summary>
    public ExprMatrix Map(Func<Expr, Expr> change) => Build(Rows, Columns, (i, j) => change(_rows[i][j]));

    /// <summary>The derivative with respect to a symbol.</summary>
    public ExprMatrix Diff(Symbol by) => Map(entry => entry.Diff(by));

    /// <summary>The derivative with respect to time.</summary>
    public ExprMatrix Dt() => Diff(Symbol.Time);

    /// <summary>Simplifies every entry.</summary>
    public ExprMatrix Simplify() => Map(entry => entry.Simplify());

    /// <summary>Replaces a symbol, or a part such as cos β, in every entry.</summary>
    public ExprMatrix Substitute(Expr part, Expr replacement) => Map(entry => entry.Substitute(part, replacement));

    /// <summary>Replaces several at once.</summary>
    public ExprMatrix Substitute(params (Expr Part, Expr Replacement)[] replacements) =>
        Map(entry => entry.Substitute(replacements));

    /// <summary>Puts in the given values, exactly.</summary>
    public ExprMatrix Substitute(Values values) => Map(entry => entry.Substitute(values));

    /// <summary>The numbers that a plane vector comes to.</summary>
    public Vec2 Evaluate(params (Symbol Symbol, Expr Value)[] values) => Evaluate(new Values(), values);

    /// <summary>
    /// The numbers that a plane vector comes to. Those in <paramref name="more"/> add to the values, or take their
    /// place.
    /// </summary>
    public Vec2 Evaluate(Values values, params (Symbol Symbol, Expr Value)[] more) =>
        new(Plane().X.Evaluate(values, more), Y.Evaluate(values, more));

    /// <summary>A plane vector as a fast function of one symbol.</summary>
    public Func<double, Vec2> Compile(Symbol parameter)
    {
        Func<double, double> x = Plane().X.Compile(parameter),
            y = Y.Compile(parameter);
        return value => new(x(value), y(value));
    }

    /// <summary>The scalar product of two vectors.</summary>
    public Expr Dot(ExprMatrix other) =>
        Sum.Of(
            Components("scalar product")
                .Zip(Pair(other, "take the scalar product of"), (_, pair) => pair.First * pair.Second)
        );

    /// <summary>
    /// The z component of the product of two plane vectors: the moment of a force <paramref name="other"/> on this arm.
    /// </summary>
    public Expr Cross(ExprMatrix other) => Plane().X * other.Plane().Y - Y * other.X;

    /// <summary>Rows and columns exchanged.</summary>
    public ExprMatrix Transpose() => Build(Columns, Rows, (i, j) => _rows[j][i]);

    /// <summary>The determinant, simplified.</summary>
    public Expr Determinant() => Limits.Within(() => Minor(-1, -1)).Simplify();

    /// <summary>The inverse, simplified.</summary>
    public ExprMatrix Inverse() =>
        Determinant() is var determinant && GaussJordan.IsNonZero(determinant)
            ? Limits
                .Within(
                    () => Build(Rows, Rows, (i, j) => ((i + j) % 2 == 0 ? 1 : -1) * Minor(j, i) / determinant),
                    5 * Limits.Steps
                )
                .Simplify()
            : throw new CrankLibException(
                "The matrix has no inverse, because its determinant is zero. Check for rows that depend on each other."
            );

    /// <summary>Whether the shapes match and every pair of entries is proved equal.</summary>
    public bool IsIdenticalTo(ExprMatrix other) =>
        Shape == other.Shape && Entries.Zip(other.Entries).All(pair => pair.First.IsIdenticalTo(pair.Second));

    /// <summary>Whether the other is a matrix whose entries are written the same, order aside.</summary>
    public override bool Equals(object? obj) =>
        obj is ExprMatrix other && Shape == other.Shape && Entries.SequenceEqual(other.Entries);

    /// <inheritdoc/>
    public override int GetHashCode() => Entries.Aggregate(Rows, HashCode.Combine);

    /// <inheritdoc/>
    public string ToLatex() => Tex.Matrix(_rows.Select(row => row.Select(entry => entry.ToLatex())));

    /// <summary>The entries in plain text, row by row.</summary>
    public override string ToString() => $"[{string.Join("; ", _rows.Select(row => string.Join<Expr>(", ", row)))}]";

    internal IEnumerable<(Expr First, Expr Second)> Pair(ExprMatrix other, string action) =>
        Shape == other.Shape
            ? Entries.Zip(other.Entries)
            : throw new CrankLibException(
                $"Cannot {action} a {Shape} matrix and a {other.Shape} one. Give both the same shape."
            );

    private static ExprMatrix Build(int height, int width, Func<int, int, Expr> entry) =>
        new([
            .. Enumerable.Range(0, height).Select(i => Enumerable.Range(0, width).Select(j => entry(i, j)).ToArray()),
        ]);

    // Laplace's expansion with the smaller minors remembered. It never divides, so it needs no pivot that might be zero
    // in disguise.
    private Expr Minor(int withoutRow, int withoutColumn)
    {
        if (Rows != Columns || Rows > Limits.MatrixSide)
        {
            throw Unfit(
                $"has no determinant or inverse here: it must be square, with at most {Limits.MatrixSide} rows"
            );
        }
        var kept = _rows.Where((_, i) => i != withoutRow).ToList();
        Dictionary<uint, Expr> minors = new() { [0] = 1 };
        return Of(((1u << Columns) - 1) & ~(withoutColumn < 0 ? 0 : 1u << withoutColumn));

        // The minor of the last rows and of the columns whose bits are set, expanded along its first row.
        Expr Of(uint columns)
        {
            if (minors.TryGetValue(columns, out var minor))
            {
                return minor;
            }
            var row = kept[^BitOperations.PopCount(columns)];
            Expr Term(int column, int place)
            {
                var signed = place % 2 == 0 ? row[column] : -row[column];
                return signed.IsZero ? 0 : signed * Of(columns & ~(1u << column));
            }
            var present = Enumerable.Range(0, Columns).Where(column => (columns >> column & 1) == 1);
            return minors[columns] = Simplifier.Normal(Sum.Of(present.Select(Term)));
        }
    }

    private Expr[] Components(string wanted) =>
        Columns == 1 ? [.. Entries] : throw Unfit($"has no {wanted}; only a column vector does");

    private ExprMatrix Plane() =>
        (Rows, Columns) == (2, 1) ? this : throw Unfit("is not a plane vector; take its entries one by one");

    private CrankLibException Unfit(string problem) => new($"A {Shape} matrix {problem}.");
}
