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
            return new(name, Find(name.ToSymbol(), only?.Size ?? 0, kind), only?.Direction ?? Direction.Right);
        }
        if (terms is [var first, var second] && second.Direction.CosFrom(first.Direction).IsZero)
        {
            var hypotenuse = Find(name.ToSymbol(), Sqrt(first.Size * first.Size + second.Size * second.Size), kind);
            var turn = second.Direction.SinFrom(first.Direction) * Atan(second.Size / first.Size);
            return new(name, hypotenuse, Find(direction, first.Direction, turn, "its direction"));
        }
        var x = Find(name with { Sub = name.Sub + "x" }, Term.Along(terms, Direction.Right), kind);
        var y = Find(name with { Sub = name.Sub + "y" }, Term.Along(terms, Direction.Up), kind);
        var size = Find(name.ToSymbol(), Sqrt(x * x + y * y), kind);
        return new(
            name,
            size,
            size.IsZero ? Direction.Right : Find(direction, Direction.Right, Atan2(y, x), "its direction")
        );
    }

    /// <summary>
    /// Finds one of the two unknown sizes in a sum that is zero, by projecting the sum across the other's direction.
    /// </summary>
    public Term Project(IEnumerable<Term> known, Term wanted, Term other, Kind kind)
    {
        var across = other.Direction.Turned(1);
        // Project towards the side that leaves no minus sign under the line.
        across = wanted.Direction.CosFrom(across).Coefficient.Sign < 0 ? across.Opposite : across;
        var formula = Quotient(Term.Along(known, across.Opposite), wanted.Direction.CosFrom(across), kind);
        return wanted with { Size = Find((Symbol)wanted.Size, formula, kind) };
    }

    /// <summary>A fraction cannot be broken across lines, so a long numerator is worked on a line of its own.</summary>
    public Expr Quotient(Expr sum, Expr divisor, Kind kind)
    {
        var isLong = divisor.HasSymbols && sum.Nodes().Count(node => node is Call) + sum.Terms.Length > 4;
        return (isLong ? Find(Numbered("Σ").ToSymbol(), sum, kind) : sum) / divisor;
    }

    /// <summary>Shows linear equations, each equal to zero, as a system in numbers, and gives its roots.</summary>
    public double[] Solve(IReadOnlyList<Expr> equations, IReadOnlyList<Symbol> unknowns)
    {
        double Value(Expr equation, Symbol? one) => Evaluator.Evaluate(equation, symbol => symbol == one ? 1
                : unknowns.Contains(symbol) ? 0
                : this[symbol]);
        double[] Row(Expr equation)
        {
            var terms = equation.Terms.ToLookup(term => unknowns.Any(term.Contains));
            return
            [
                .. unknowns.Select(unknown => Value(Sum.Of(terms[true]), unknown)),
                -Value(Sum.Of(terms[false]), null),
            ];
        }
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
