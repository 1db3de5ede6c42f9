namespace CrankLib.Symbolic;

/// <summary>Expressions seen as polynomials in chosen symbols.</summary>
internal static class Polynomials
{
    public static Expr Expand(Expr expression) =>
        expression.Rebuilt(node => node is Product ? Distribute(Product.WithoutSquaredRoots(node)) : node);

    public static int Degree(Expr expression, Symbol[] variables) =>
        Split(expression, variables).Select(term => term.Powers.Sum()).DefaultIfEmpty().Max();

    public static Expr Collect(Expr expression, Symbol[] variables, bool keepsForms = true)
    {
        var written = keepsForms ? Limits.Attempt(() => AsWritten(expression, variables)) : null;
        Expr Term((int[] Powers, Expr Coefficient) term)
        {
            var monomial = Product.Of(1, variables.Zip(term.Powers, (variable, power) => new Factor(variable, power)));
            var simplified = term.Coefficient.Simplify();
            // J₀/2 + m(…)²/2 shows where it came from, and that is worth some length.
            var form = written?.GetValueOrDefault(monomial) ?? simplified;
            var isKept = form.Size <= 1.5 * simplified.Size && form.IsIdenticalTo(simplified);
            return (isKept ? form : simplified) * monomial;
        }
        return Sum.Of(
            Split(expression, variables)
                .OrderByDescending(term => term.Powers.Sum())
                .ThenByDescending(
                    term => string.Concat(term.Powers.Select(power => (char)power)),
                    StringComparer.Ordinal
                )
                .Select(Term)
        );
    }

    /// <summary>The terms that are not zero: the powers of the variables, and what multiplies them.</summary>
    public static List<(int[] Powers, Expr Coefficient)> Split(
        Expr expression,
        Symbol[] variables,
        bool mustBeLinear = false
    ) => Ring.Run(thorough: false, ring =>
        {
            int[] numbers = [.. variables.Distinct().Select(variable => ring.Convert(variable).Top.Variables[0])];
            var ratio = ring.Convert(expression);
            if (numbers.Length < variables.Length)
            {
                throw new CrankLibException(
                    $"A symbol is listed twice in {string.Join<Symbol>(", ", variables)}. List each once."
                );
            }
            var others = ratio
                .Top.Variables.Except(numbers)
                .Concat(ratio.Bottom.Keys.SelectMany(factor => factor.Variables));
            if (others.Any(other => variables.Any(ring[other].Contains)))
            {
                var (wanted, advice) = mustBeLinear
                    ? ("linear", ", or for A cos x + B sin x = C use SolveBoth")
                    : ("a polynomial", "");
                throw new CrankLibException(
                    $"{expression.Brief()} is not {wanted} in {string.Join<Symbol>(", ", variables)}: "
                        + $"one stands in a denominator or inside a function. Name that part as a new symbol{advice}."
                );
            }
            Monomial InVariables(Monomial whole) =>
                numbers.Aggregate(Monomial.One, (part, number) => part.With(number, whole[number]));
            List<(int[], Expr)> terms = [];
            foreach (var alike in ratio.Top.Terms.GroupBy(term => InVariables(term.Monomial)))
            {
                var powers = Array.ConvertAll(numbers, number => alike.Key[number]);
                var rest = new Poly(alike.Select(term => (term.Monomial.Over(alike.Key)!.Value, term.Coefficient)));
                terms.Add((powers, ring.Write(ratio with { Top = rest })));
            }
            return terms;
        });

    // The coefficient of each monomial, with nothing opened that is free of the variables.
    private static Dictionary<Expr, Expr> AsWritten(Expr expression, Symbol[] variables)
    {
        if (!variables.Any(expression.Contains))
        {
            return new() { [1] = expression };
        }
        if (expression is not (Sum or Product))
        {
            return new() { [expression] = 1 };
        }
        var parts = Array.ConvertAll(expression.Parts, part => AsWritten(part, variables));
        if (expression is Sum)
        {
            return Gathered(parts.SelectMany(part => part.Select(term => (term.Key, term.Value))));
        }
        Dictionary<Expr, Expr> product = new() { [1] = new Constant(expression.Coefficient) };
        foreach (var (part, exponent) in parts.Zip(expression.Factors, (part, factor) => (part, factor.Exponent)))
        {
            // One monomial takes the whole power at once. Several are multiplied out.
            var (power, times) = part.Count == 1 ? (exponent, 1) : (Math.Sign(exponent), Math.Abs(exponent));
            for (var taken = 0; taken < times; taken++)
            {
                Limits.Spend(20L * product.Count * part.Count);
                product = Gathered(
                    product.SelectMany(_ => part, (a, b) => (a.Key * b.Key.Pow(power), a.Value * b.Value.Pow(power)))
                );
            }
        }
        return product;
    }

    private static Dictionary<Expr, Expr> Gathered(IEnumerable<(Expr Monomial, Expr Coefficient)> terms) =>
        terms.GroupBy(term => term.Monomial, term => term.Coefficient).ToDictionary(alike => alike.Key, Sum.Of);

    private static Expr Distribute(Expr product)
    {
        var result = Product.Of(product.Coefficient, product.Factors.Where(factor => !Opens(factor)));
        foreach (var sum in product.Factors.OneByOne().OfType<Sum>())
        {
            Limits.Spend(20L * result.Terms.Length * sum.Parts.Length);
            // A root that meets itself leaves its radicand, which may be a sum again.
            result = Sum.Of(
                result
                    .Terms.SelectMany(_ => sum.Parts, (a, b) => Product.WithoutSquaredRoots(a * b))
                    .Select(term => Array.Exists(term.Factors, Opens) ? Distribute(term) : term)
            );
        }
        return result;

        static bool Opens(Factor factor) => factor is (Sum, > 0);
    }
}
