namespace CrankLib.Symbolic;

public abstract partial class Expr
{
    /// <summary>
    /// The derivative with respect to a symbol. The others are held fixed, unless they are a
    /// <see cref="Symbol.FunctionOf"/> it. By <see cref="Symbol.Time"/> it is <see cref="Dt"/>.
    /// </summary>
    public Expr Diff(Symbol by) => Calculus.Derivative(this, by);

    /// <summary>The total derivative with respect to time.</summary>
    public Expr Dt() => Diff(Symbol.Time);

    /// <summary>
    /// The Taylor polynomial, up to and including the power <paramref name="order"/>, about 0 unless told otherwise.
    /// A pole may cancel, as in sin x / x, or stand outside, as in (r/λ)√(1 − λ²).
    /// </summary>
    public Expr Taylor(Symbol variable, int order, Expr? about = null) =>
        TaylorSeries.Of(this, variable, order, about ?? Zero);

    /// <summary>Replaces a symbol, or a part such as cos β.</summary>
    public Expr Substitute(Expr part, Expr replacement) => Substitute([(part, replacement)]);

    /// <summary>
    /// Replaces several at once. A quantity of time replaced by a function of time takes its derivatives with it.
    /// </summary>
    public Expr Substitute(params (Expr Part, Expr Replacement)[] replacements) =>
        Calculus.Substitute(this, replacements);

    /// <summary>Puts in the given values, exactly.</summary>
    public Expr Substitute(Values values) => Substitute([.. values.Select(pair => ((Expr)pair.Symbol, pair.Value))]);

    /// <summary>Multiplies out products and whole powers of sums.</summary>
    public Expr Expand() => Limits.Within(() => Polynomials.Expand(this));

    /// <summary>
    /// Opens the sines and cosines of sums and of multiples: cos(a − b) becomes cos a cos b + sin a sin b.
    /// </summary>
    public Expr ExpandAngles() => Trigonometry.ExpandAngles(this);

    /// <summary>
    /// Writes the functions of <paramref name="angle"/> through <paramref name="tangent"/>, the tangent of half of it.
    /// </summary>
    public Expr HalfAngle(Symbol angle, Symbol tangent) => Trigonometry.HalfAngle(this, angle, tangent);

    /// <summary>Turns powers and products of the sines and cosines of an angle into a sum of its harmonics. Waves of one frequency are merged.</summary>
    public Expr Harmonics(Symbol angle) => Trigonometry.Harmonics(this, angle);

    /// <summary>
    /// An antiderivative of a polynomial in the variable and in sines and cosines of its multiples. It holds where its
    /// denominators are not zero, and it warns if that excludes equal frequencies, as for sin ax sin bx.
    /// </summary>
    public Expr Integrate(Symbol variable)
    {
        var (antiderivative, divisors) = Integration.Antiderivative(this, variable);
        if (divisors.FindAll(divisor => divisor is Sum) is [_, ..] sums)
        {
            Warnings.Give(
                $"This integral holds only if {Plain.List(sums.Select(sum => $"{sum} ≠ 0"))}. "
                    + "For any other case, substitute first and integrate afterwards."
            );
        }
        return antiderivative;
    }

    /// <summary>The integral between two limits, simplified.</summary>
    public Expr Integrate(Symbol variable, Expr from, Expr to) =>
        Integrate(variable).Between(variable, from, to).Simplify();

    /// <summary>The shortest equal form that the algebra finds. It is never longer than this one.</summary>
    public Expr Simplify() => Simplifier.Simplify(this);

    /// <summary>
    /// A product of factors over a common denominator. Common, repeated and linear factors are found; others may be
    /// missed.
    /// </summary>
    public Expr Factor() =>
        Simplifier.WithQuotientsOf(this, Ring.Run(thorough: false, ring => ring.Factored(ring.Convert(this))));

    /// <summary>A polynomial in the given symbols, highest degree first. A coefficient keeps its written form, unless a much shorter one exists.</summary>
    public Expr Collect(params Symbol[] variables) => Polynomials.Collect(this, variables);

    /// <summary>The total degree of a polynomial in the given symbols.</summary>
    public int Degree(params Symbol[] variables) => Polynomials.Degree(this, variables);

    /// <summary>
    /// Whether the two are proved equal wherever both are defined. <see cref="Algebra.Decide"/> tells "no" from "cannot
    /// say".
    /// </summary>
    public bool IsIdenticalTo(Expr other) => Identity.IsProved(this, other);

    /// <summary>The number it comes to.</summary>
    public double Evaluate(params (Symbol Symbol, Expr Value)[] values) => Evaluate(new Values(), values);

    /// <summary>
    /// The number it comes to. Those in <paramref name="more"/> add to the values, or take their place.
    /// </summary>
    public double Evaluate(Values values, params (Symbol Symbol, Expr Value)[] more) =>
        Evaluator.Evaluate(this, values.With(more));

    /// <summary>A fast function of one symbol.</summary>
    public Func<double, double> Compile(Symbol x)
    {
        var function = Compile([x]);
        return value => function([value]);
    }

    /// <summary>A fast function of two symbols.</summary>
    public Func<double, double, double> Compile(Symbol x, Symbol y)
    {
        var function = Compile([x, y]);
        return (first, second) => function([first, second]);
    }

    /// <summary>A fast function of any number of symbols, whose values it takes in the same order.</summary>
    public Func<double[], double> Compile(IReadOnlyList<Symbol> arguments) => Compiler.Compile(this, [.. arguments]);

    /// <summary>
    /// The formula with numbers in place of its symbols and nothing worked out, as in a worked example.
    /// </summary>
    public Latex WithNumbers(Values values, int digits = 5) => new(new LatexPrinter(values, digits).Print(this));
}
