namespace CrankLib.Symbolic;

// Linear equations, solved as on a blackboard.
public sealed partial class Derivation
{
    /// <summary>
    /// Solves the last equations, one for each unknown, by isolating an unknown and putting it into the rest. An
    /// unknown is a symbol or a function such as sin ψ, and must enter linearly. The result holds where no divisor is
    /// zero.
    /// </summary>
    public Derivation Solve(params Expr[] unknowns)
    {
        if (Array.Find(unknowns, unknown => unknown is not (Symbol or Call)) is { } compound)
        {
            throw new CrankLibException(
                $"An unknown is a symbol or a function such as sin(ψ), and {compound.Brief()} is neither. "
                    + "Solve for a part of it."
            );
        }
        var open = LastEquations(unknowns.Length);
        var derivation = this;
        OrderedDictionary<Expr, Expr> found = [];
        while (open.Count > 0)
        {
            Expr[] Missing(Equation equation) =>
                [.. unknowns.Except(found.Keys).Where(unknown => Holds(With(equation, found).Residual, unknown))];
            var line = open.MinBy(line => Missing(line.Equation).Length)!;
            var known = With(line.Equation, found);
            var unknown = (known.Left.IsIdenticalTo(known.Right) ? null : Missing(line.Equation).FirstOrDefault())
                ?? throw new CrankLibException(
                    $"Equation ({line.Number}) says nothing new about {Listed(unknowns.Except(found.Keys))}. "
                        + "Replace it with an independent one."
                );
            derivation = derivation.Isolated(line, found, unknown);
            found[unknown] = derivation.Result;
            open.Remove(line);
        }
        // Those found first may still hold the ones found after them.
        foreach (var unknown in found.Keys.Reverse().ToList())
        {
            var value = found[unknown].Substitute(Pairs(found));
            if (value != found[unknown])
            {
                derivation = derivation
                    .Step(
                        unknown,
                        value,
                        derivation.Putting(found, found[unknown], derivation.NumberOf(unknown, found[unknown])!)
                    )
                    .Simplify();
                found[unknown] = derivation.Result;
            }
        }
        return derivation;
    }

    private static string Listed(IEnumerable<Expr> parts) => Plain.List(parts.Select(part => part.ToString()));

    private static bool Holds(Expr expression, Expr part) => expression.Nodes().Contains(part);

    private static (Expr, Expr)[] Pairs(OrderedDictionary<Expr, Expr> found) =>
        [.. found.Select(pair => (pair.Key, pair.Value))];

    private static Equation With(Equation equation, OrderedDictionary<Expr, Expr> found) =>
        found.Aggregate(equation, (result, pair) => result.Substitute((pair.Key, pair.Value)));

    private string Putting(OrderedDictionary<Expr, Expr> found, Expr target, string number)
    {
        var used = found.Where(pair => Holds(target, pair.Key)).Select(pair => $"({NumberOf(pair.Key, pair.Value)})");
        return $"put {Plain.List(used)} into ({number})";
    }

    private Derivation Isolated(Line line, OrderedDictionary<Expr, Expr> found, Expr unknown)
    {
        var equation = With(line.Equation, found);
        var derivation =
            equation != line.Equation ? Step(equation, Putting(found, line.Equation.Residual, line.Number)) : this;
        var source = equation == line.Equation && line != Last ? $"from ({line.Number}): " : "";
        foreach (var (next, note, divisor) in Rearrangements(equation, unknown))
        {
            if (next != equation)
            {
                // Changing sides may change every sign.
                var before = next.Residual * (divisor ?? 1);
                Require(
                    Identity.Decide(before.IsIdenticalTo(-equation.Residual) ? -before : before, equation.Residual),
                    equation,
                    next
                );
                derivation = derivation.Add(
                    Formula.Of(next.Left),
                    Formula.Of(next.Right),
                    source + note,
                    mentions: divisor
                );
                (equation, source) = (next, "");
            }
        }
        return (source == "" ? derivation : derivation.Step(equation, $"from ({line.Number})")).Simplify();
    }

    // Each holds when the one before it does. Some may change nothing.
    private static IEnumerable<(Equation Next, string Note, Expr? Divisor)> Rearrangements(
        Equation equation,
        Expr unknown
    )
    {
        bool IsBare(Expr term) => !Holds(term / unknown, unknown);
        Expr Opened(Expr side) =>
            Sum.Of(side.Terms.Select(term => Holds(term, unknown) && !IsBare(term) ? term.Expand() : term));
        equation = new(Opened(equation.Left), Opened(equation.Right));
        yield return (equation, "open the brackets", null);

        var swapped = !Holds(equation.Left, unknown);
        equation = swapped ? new(equation.Right, equation.Left) : equation;
        var terms = equation
            .Left.Terms.Concat(equation.Right.Terms.Select(term => -term))
            .ToLookup(term => Holds(term, unknown));
        var coefficient = Sum.Of(terms[true].Select(term => term / unknown));
        if (!terms[true].All(IsBare) || !LinearSystem.IsNonZero(coefficient))
        {
            throw new CrankLibException(
                $"{equation.Residual.Brief()} = 0 is not linear in {unknown}, or does not determine it. "
                    + "For a quadratic use SolveBoth."
            );
        }
        var sign = coefficient.Terms.Sum(term => term.Coefficient.Sign) < 0 ? -1 : 1;
        var (left, right) = (
            Sum.Of(terms[true].Select(term => sign * term)),
            Sum.Of(terms[false].Select(term => -sign * term)).PositiveFirst()
        );
        coefficient = sign < 0 ? coefficient.Opposite() : coefficient;
        var moved = new Equation(left, right);
        if (moved != equation)
        {
            yield return (moved, "move the known terms to the right", null);
        }
        if (left != coefficient * unknown)
        {
            yield return (new(coefficient * unknown, right), "take the unknown out of the terms", null);
        }
        yield return coefficient == 1
            ? (new(unknown, right), "swap the sides", null)
            : (new(unknown, right / coefficient), "divide by", coefficient);
    }
}
