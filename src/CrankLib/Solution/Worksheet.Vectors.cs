using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Display;

// The three things that are done with vector equations.
internal sealed partial class Worksheet
{
    /// <summary>Adds up vectors. <paramref name="angle"/> is the letter of the sum's direction.</summary>
    public Term Resultant(LabelText name, string angle, IEnumerable<Term> parts, Kind kind)
    {
        var terms = parts.Where(term => !term.Size.IsZero).ToList();
        if (terms is [var same] && same.Name == name)
        {
            return same;
        }
        name = Reserve(name);
        var direction = new LabelText(angle, name.Sub);
        if (terms.Count < 2)
        {
            var only = terms.FirstOrDefault();
            return new(name, Assign(name.ToSymbol(), only?.Size ?? 0, kind), only?.Direction ?? Direction.Right);
        }
        // The law of cosines loses its digits where two vectors nearly cancel.
        if (
            terms is [var first, var second]
            && (Value(first, kind) + Value(second, kind)).Length > 0.05 * Value(first, kind).Length
        )
        {
            var (along, across) = (
                Term.Along([second], first.Direction),
                Term.Along([second], first.Direction.Turned(1))
            );
            var square = first.Size * first.Size + second.Size * second.Size + 2 * first.Size * along;
            var third = Assign(name.ToSymbol(), Sqrt(square), kind);
            // The law of sines gives an acute angle, with the first vector or with its opposite.
            var sense = this[first.Size + along] < 0 ? -1 : 1;
            var turn = along.IsZero ? Atan(across / first.Size) : sense * Asin(across / third);
            return new(name, third, Find(direction, first.Direction.Signed(sense), turn));
        }
        var x = Find(name with { Sub = name.Sub + "x" }, Term.Along(terms, Direction.Right), kind);
        var y = Find(name with { Sub = name.Sub + "y" }, Term.Along(terms, Direction.Up), kind);
        var size = Assign(name.ToSymbol(), Sqrt(x * x + y * y), kind);
        return new(name, size, size.IsZero ? Direction.Right : Find(direction, Direction.Right, Atan2(y, x)));
    }

    /// <summary>
    /// Finds one of the two unknown magnitudes in an equation between two sums of vectors. It shows the equation
    /// projected onto an axis perpendicular to the direction of the other unknown vector, and then its solution.
    /// </summary>
    public Expr Project(
        IEnumerable<Term> left,
        IEnumerable<Term> right,
        Term wanted,
        Direction other,
        Kind kind,
        string remark = ""
    )
    {
        var across = other.Turned(1);
        across = across.Signed(wanted.Direction.CosFrom(across).Coefficient.Sign);
        var (first, second) = (Term.Along(left, across), Term.Along(right, across));
        var sum = Sum.Of([first, .. second.Terms.Select(term => -term)]);
        var axis = $"the axis at {AngleOf(across).Rounded(2)}";
        if (right.Any())
        {
            Page.Equations((first, second, $"onto {axis}"));
        }
        else if (sum.Terms.Length > 1)
        {
            Page.Balances((@"\sum F", sum, $"onto {axis}"));
        }
        else
        {
            remark = $"no other force acts along {axis}";
        }
        return Isolate((Symbol)wanted.Size, sum, kind, remark);
    }

    /// <summary>Shows linear equations, each equal to zero, as a system in numbers, and gives its roots.</summary>
    public double[] Solve(IReadOnlyList<Expr> equations, IReadOnlyList<Symbol> unknowns)
    {
        double Known(Expr equation) => this[Sum.Of(equation.Terms.Where(term => !unknowns.Any(term.Contains)))];
        double[] Row(Expr equation) => [.. unknowns.Select(unknown => this[equation.Diff(unknown)]), -Known(equation)];
        double[][] rows = [.. equations.Select(Row)];
        static string Cell(double number) => Tex.Number(number, Digits);
        Page.Formula(
            Tex.Matrix(rows.Select(row => row[..^1].Select(Cell)))
                + Tex.Matrix(unknowns.Select(unknown => new[] { unknown.ToLatex() }))
                + " = "
                + Tex.Matrix(rows.Select(row => new[] { Cell(row[^1]) }))
        );
        static double[] Scaled(double[] row) => Array.ConvertAll(row, number => number / row[..^1].Max(Math.Abs));
        return new RowReduction(Array.ConvertAll(rows, Scaled)).Solution;
    }
}
