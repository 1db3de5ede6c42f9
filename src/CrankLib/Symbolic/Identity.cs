namespace CrankLib.Symbolic;

/// <summary>Decides identities. Only algebra can say yes; numbers are used only to say no.</summary>
internal static class Identity
{
    private const int Trials = 300;

    // In symbols and operations: about half a line of print.
    private const int LongestDifference = 30;

    public static bool IsProved(Expr left, Expr right) => left == right || Residual(left, right) is { IsZero: true };

    public static Finding Decide(Expr left, Expr right)
    {
        var residual = left == right ? 0 : Residual(left, right);
        if (residual is { IsZero: true })
        {
            return Finding.Proved;
        }
        Symbol[] symbols = [.. left.Symbols.Union(right.Symbols)];
        foreach (var point in Points(symbols, left.Size + right.Size + (residual?.Size ?? 0)))
        {
            // The residual has the common part cancelled exactly, so it shows a difference however small.
            if (
                Ball.Around(left, point) is { IsFinite: true } a
                && Ball.Around(right, point) is { IsFinite: true } b
                && (
                    new Ball(a.Value - b.Value, a.Error + b.Error).ExcludesZero
                    || (residual is not null && Ball.Around(residual, point).ExcludesZero)
                )
            )
            {
                return new(Decision.Different, () => HowTheyDiffer(left, right, point));
            }
        }
        return new(Decision.Undecided, () =>
            "the algebra can neither prove it nor find a point where it fails; "
            + "state signs with Symbol.Positive, or go in smaller steps"
        );
    }

    public static Finding Decide(ExprMatrix left, ExprMatrix right)
    {
        if (left.Shape != right.Shape)
        {
            return new(Decision.Different, () => $"one side is {left.Shape} and the other {right.Shape}");
        }
        var (place, worst) = left
            .Entries.Zip(right.Entries, Decide)
            .Index()
            .MaxBy(entry => Severity(entry.Item.Decision));
        var column = left.Columns > 1 ? $", column {place % left.Columns + 1}" : "";
        return worst.Decision == Decision.Equal
            ? worst
            : new(worst.Decision, () => $"in row {place / left.Columns + 1}{column} {worst.Reason}");
    }

    /// <summary>Whether one equation is the other times a factor that is never zero.</summary>
    public static Finding Decide(Equation left, Equation right)
    {
        var scale =
            Limits.Attempt(() => (left.Residual / right.Residual).Factor()) is { IsZero: false } ratio
            && Array.TrueForAll(ratio.Factors, factor => factor.Base is Symbol { Domain: not Domain.Real })
                ? ratio
                : 1;
        var finding = Decide(left.Residual, scale * right.Residual);
        if (finding.Decision == Decision.Equal)
        {
            return finding;
        }

        // The ratio is not found where it takes trigonometry to see it, so the commonest one is tried by itself.
        if (Decide(left.Residual, -right.Residual) is { Decision: Decision.Equal } swapped)
        {
            return swapped;
        }
        return finding.Decision == Decision.Different
            ? new(finding.Decision, () => "neither equation is a multiple of the other")
            : finding;
    }

    /// <summary>Left minus right, or null if that is too long to tell a reader anything.</summary>
    public static Expr? ShortDifference(Expr left, Expr right) =>
        Limits.Attempt(() => (left - right).Simplify()) is { Size: <= LongestDifference } difference
            ? difference
            : null;

    /// <summary>Left over right at the trial points, leaving out those where rounding blurs the quotient.</summary>
    public static List<double> Ratios(Expr left, Expr right) =>
        [
            .. from point in Points([.. left.Symbols.Union(right.Symbols)], 3 * (left.Size + right.Size))
            let a = Ball.Around(left, point)
            let b = Ball.Around(right, point)
            where
                a.IsFinite
                && b.IsFinite
                && b.Error < 1e-11 * Math.Abs(b.Value)
                && a.Error < 1e-11 * Math.Max(Math.Abs(a.Value), Math.Abs(b.Value))
            select a.Value / b.Value,
        ];

    private static string HowTheyDiffer(Expr left, Expr right, Dictionary<Symbol, double> point)
    {
        var twin = point.Keys.GroupBy(symbol => symbol.ToString()).FirstOrDefault(group => group.Count() > 1);
        var twins = twin is null ? "" : $" (two different symbols are called {twin.Key})";
        if (!right.IsZero && ShortDifference(left, right) is { } difference)
        {
            return $"the sides differ by {difference}{twins}";
        }
        var (a, b) = (Ball.Around(left, point).Value, Ball.Around(right, point).Value);
        var digits = Enumerable.Range(6, 10).FirstOrDefault(n => Plain.Number(a, n - 1) != Plain.Number(b, n - 1));
        var values =
            digits == 0
                ? "the sides differ beyond the 14th digit"
                : $"the sides are {Plain.Number(a, digits)} and {Plain.Number(b, digits)}";
        return values
            + (point.Count > 0 ? " at " + Evaluator.Describe(point.Keys, symbol => point[symbol]) : "")
            + twins;
    }

    /// <summary>The numerator of the difference, or null if that is too large to work out.</summary>
    private static Expr? Residual(Expr left, Expr right)
    {
        var quick = Residual(left, right, thorough: false);
        var residual = quick is { IsZero: true } ? quick : Residual(left, right, thorough: true) ?? quick;
        var mixesInverses =
            residual?.Calls().Where(call => call.Function.IsInverse).DistinctBy(call => call.Function).Count() > 1;
        return
            mixesInverses
            && Limits.Attempt(() => Residual(InArcsines(left), InArcsines(right), thorough: true)) is { IsZero: true }
            ? 0
            : residual;
    }

    private static Expr? Residual(Expr left, Expr right, bool thorough) =>
        Limits.Attempt(() => Ring.Run(thorough, ring => Residual(ring, left, right)), Limits.Steps / 2);

    private static Expr? Residual(Ring ring, Expr left, Expr right)
    {
        var (first, second) = (ring.Convert(left), ring.Convert(right));
        var top = ring.Subtract(first, second).Top;
        // Sides that are nowhere defined together, such as 1/(|x| + x) and 1/(|x| − x), would be equal to anything.
        if (ring.Reduce(ring.Denominator(first) * ring.Denominator(second)).IsZero)
        {
            return null;
        }
        return ring.Vanishes(top) ? Expr.Zero : ring.Write(top);
    }

    private static Expr InArcsines(Expr expression) =>
        expression.Rebuilt(node =>
            node switch
            {
                Call { Function.Name: "acos", Argument: var x } => Algebra.Pi / 2 - Algebra.Asin(x),
                Call { Function.Name: "atan", Argument: var x } => Algebra.Asin(x / Algebra.Sqrt(1 + x * x)),
                _ => node,
            }
        );

    // Seeded, and of mixed sizes and signs, so as to land inside narrow domains and on both sides of every absolute
    // value.
    private static IEnumerable<Dictionary<Symbol, double>> Points(Symbol[] symbols, int size)
    {
        var random = new Random(1);
        double Value(Symbol symbol, int trial)
        {
            var digits = random.Next(1, 1000) / 1000.0;
            if (symbol.Domain == Domain.PositiveBelowOne)
            {
                return digits;
            }
            var value = digits * Math.Pow(10, random.Next(-trial / 100, 1 + (trial + 45) / 50));
            var isNegative = symbol.Domain == Domain.Real && trial > 0 && random.Next(2) == 0;
            return isNegative ? -value : value;
        }
        var trials = symbols.Length == 0 ? 1 : Math.Clamp(1_000_000 / size, 10, Trials);
        return Enumerable
            .Range(0, trials)
            .Select(trial => symbols.ToDictionary(symbol => symbol, symbol => Value(symbol, trial)));
    }

    /// <summary>One part that differs settles a whole, whatever is undecided elsewhere.</summary>
    public static int Severity(Decision decision) =>
        decision switch
        {
            Decision.Different => 2,
            Decision.Undecided => 1,
            _ => 0,
        };
}

/// <summary>A decision and its reason. The reason may take algebra, so it is worked out only when it is read.</summary>
internal sealed record Finding(Decision Decision, Func<string> Explain)
{
    public static Finding Proved { get; } = new(Decision.Equal, () => "the difference reduces to zero");

    public string Reason => Explain();
}
