namespace CrankLib.Symbolic;

/// <summary>The Taylor polynomial of an expression.</summary>
internal static class TaylorSeries
{
    // The highest order of a zero that a numerator and its denominator may share.
    private const int MostCancelled = 4;

    public static Expr Of(Expr expression, Symbol variable, int order, Expr about)
    {
        if (order is < 0 or > Limits.SeriesOrder || about.Contains(variable))
        {
            throw new CrankLibException(
                $"A Taylor series needs an order from 0 to {Limits.SeriesOrder}, "
                    + $"and a point that does not contain {variable}."
            );
        }
        Dependence.RequireFormula(expression, variable, "A series in");
        if (
            variable.Domain != Domain.Real
            && (
                Domains.IsNegative(about)
                || (variable.Domain == Domain.PositiveBelowOne && Domains.IsNegative(1 - about))
            )
        )
        {
            throw new CrankLibException(
                $"{variable} was declared so that it cannot be {about.Brief()}. "
                    + "Choose another point, or declare it with Symbol.Real."
            );
        }
        // A pole that stands outside, as in (r/λ)√(1 − λ² sin²φ), stays outside the series.
        var step = variable - about;
        var pole = Math.Max(0, -expression.Terms.Min(term => term.ExponentOf(step)));
        var regular = expression.MapTerms(term => term * step.Pow(pole));
        (regular, pole) = regular.Contains(variable) ? (regular, pole) : (expression, 0);
        var coefficients = Limits.Attempt(() => Coefficients(regular, variable, about, order + pole))
            ?? OfQuotient(regular, variable, about, order + pole)
            // Neither way found one, and the first one's error says why.
            ?? Coefficients(regular, variable, about, order + pole);
        return Sum.Of(coefficients.Select((coefficient, n) => coefficient * step.Pow(n - pole)));
    }

    private static List<Expr> Coefficients(Expr expression, Symbol variable, Expr about, int order)
    {
        List<Expr> coefficients = [];
        for (var n = 0; n <= order; n++)
        {
            expression = n == 0 ? expression : Simplifier.Normal(expression.Diff(variable) / n);
            coefficients.Add(At(expression, variable, about));
        }
        return coefficients;
    }

    // A pole that cancels, as in x/sin x: one series is divided by the other. Null if a pole remains.
    private static List<Expr>? OfQuotient(Expr expression, Symbol variable, Expr about, int order)
    {
        var quotient = Simplifier.Normal(expression);
        var denominator = Product.Of(1, quotient.Factors.Below());
        var zeros = Coefficients(denominator, variable, about, MostCancelled).FindIndex(GaussJordan.IsNonZero);
        if (zeros < 0)
        {
            return null;
        }
        var above = Coefficients(quotient * denominator, variable, about, order + zeros);
        var below = Coefficients(denominator, variable, about, order + zeros)[zeros..];
        List<Expr> coefficients = [];
        for (var n = 0; n <= order; n++)
        {
            var known = Sum.Of(coefficients.Select((coefficient, i) => coefficient * below[n - i]));
            coefficients.Add(((above[n + zeros] - known) / below[0]).Simplify());
        }
        return above[..zeros].TrueForAll(coefficient => coefficient.IsZero) ? coefficients : null;
    }

    private static Expr At(Expr derivative, Symbol variable, Expr about)
    {
        try
        {
            return Calculus.Replace(derivative, ValueOf).Simplify();
        }
        catch (CrankLibException error) when (error.InnerException is null)
        {
            throw new CrankLibException(
                $"No Taylor series about {variable} = {about.Brief()} was found: "
                    + $"the expression or a derivative has no value there. {error.Message}",
                error
            );
        }

        // Simplifying each part first shows up a zero such as cos(π/2) before anything divides by it.
        Expr? ValueOf(Expr part)
        {
            if (part is not (Call or Sum))
            {
                return part == variable ? about : null;
            }
            var values = Array.ConvertAll(part.Parts, inner => At(inner, variable, about));
            if (part is Call { Parts.Length: > 0 } call && call.Contains(variable))
            {
                Domains.CheckContinuous(new(call.Function, values));
            }
            return part.With(values).Simplify();
        }
    }
}
