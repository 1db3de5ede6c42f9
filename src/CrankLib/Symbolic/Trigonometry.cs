using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Symbolic;

/// <summary>The rewritings of sines and cosines that a derivation asks for by name.</summary>
internal static class Trigonometry
{
    private const int MostMultiple = 24;

    public static Expr ExpandAngles(Expr expression) => Limits.Within(() => Polynomials.Expand(Opened(expression)));

    public static Expr HalfAngle(Expr expression, Symbol angle, Symbol tangent)
    {
        if (expression.Contains(tangent))
        {
            throw new CrankLibException(
                $"{tangent} occurs in the expression already. Take a new symbol for tan({angle}/2)."
            );
        }
        var square = tangent * tangent;
        var result = Limits
            .Within(() => Opened(expression, only: angle))
            .Substitute(
                (Sin(angle), 2 * tangent / (1 + square)),
                (Cos(angle), (1 - square) / (1 + square)),
                (Tan(angle), 2 * tangent / (1 - square)),
                (Cot(angle), (1 - square) / (2 * tangent)),
                (Tan(angle / 2), tangent),
                (Cot(angle / 2), 1 / tangent)
            );
        return !result.Contains(angle)
            ? result
            : throw new CrankLibException(
                $"{angle} must enter {expression.Brief()} only through sines, "
                    + "cosines and tangents of its whole multiples."
            );
    }

    /// <summary>
    /// A sum of single sines and cosines, lowest frequency first, each with its simplified amplitude.
    /// </summary>
    public static Expr Harmonics(Expr expression, Symbol angle)
    {
        var merged = Waves(expression, angle)
            .GroupBy(wave => wave.Shape is Call call ? WithoutPhase(call.Argument, angle) : Expr.Zero)
            .SelectMany(alike => Merged(alike.Key, [.. alike]));
        return Sum.Of(merged.Select(wave => Amplitude(wave.Amplitude) * wave.Shape));
    }

    /// <summary>A sine or a cosine without whole quarter turns in its argument: cos 2(φ + 180°) is cos 2φ.</summary>
    public static Expr WithoutQuarterTurns(Expr expression)
    {
        if (expression is not Call { Function.Name: "sin" or "cos", Argument: not Symbol } wave)
        {
            return expression;
        }
        var terms = Polynomials.Expand(wave.Argument).Terms.ToLookup(term => term.HasSymbols);
        var phase = Sum.Of(terms[false]);
        var isWhole = !phase.IsZero && Simplifier.Normal(2 * phase / Pi) is Constant { Value.IsInteger: true };
        if (!isWhole)
        {
            return expression;
        }
        var rest = Sum.Of(terms[true]);
        var (ofCosine, ofSine) = Components(wave.Function, phase);
        return ofCosine.Simplify() * Cos(rest) + ofSine.Simplify() * Sin(rest);
    }

    /// <summary>
    /// The terms of <see cref="Harmonics"/>, with their phases unmerged. A shape is 1, or one sine or cosine of the angle.
    /// </summary>
    public static List<(Expr Amplitude, Expr Shape)> Waves(Expr expression, Symbol angle) =>
        Limits.Within(() =>
        {
            OrderedDictionary<Expr, Expr> amplitudes = [];
            foreach (var term in Polynomials.Expand(expression).Terms)
            {
                var waves = Array.FindAll(term.Factors.Above(), factor => IsWave(factor.Base, angle));
                var rest = Product.Of(term.Coefficient, term.Factors.Except(waves));
                var sum = waves.OneByOne().Aggregate(Expr.One, (sum, wave) => Times(sum, (Call)wave, angle));
                foreach (var part in sum.Terms)
                {
                    var shape = Array.Find(part.Factors, factor => IsWave(factor.Base, angle)).Base ?? Expr.One;
                    amplitudes[shape] = amplitudes.GetValueOrDefault(shape, Expr.Zero) + part / shape * rest;
                }
            }
            return amplitudes
                .Where(pair => !pair.Value.IsZero)
                .OrderBy(pair => Frequency(pair.Key, angle))
                .Select(pair => (pair.Value, pair.Key))
                .ToList();
        });

    /// <summary>The product of two sines or cosines as a sum.</summary>
    public static Expr ProductToSum(Call first, Call second, Func<Expr, Expr> tidy)
    {
        (first, second) =
            first.Function == Function.Cos && second.Function == Function.Sin ? (second, first) : (first, second);
        Expr sum = tidy(first.Argument + second.Argument),
            difference = tidy(first.Argument - second.Argument);
        return first.Function != second.Function
            ? Sin(sum) / 2 + Sin(difference) / 2
            : Cos(difference) / 2 + (first.Function == Function.Cos ? Cos(sum) : -Cos(sum)) / 2;
    }

    /// <summary>The cosine for a sine, and the sine for a cosine.</summary>
    public static Expr Partner(Call wave) => wave.Function == Function.Sin ? Cos(wave.Argument) : Sin(wave.Argument);

    private static Expr WithoutPhase(Expr argument, Symbol angle) =>
        Sum.Of(argument.Terms.Where(term => term.Contains(angle)));

    // What multiplies cos x and sin x in the sine or the cosine of x + phase.
    private static (Expr OfCosine, Expr OfSine) Components(Function wave, Expr phase) =>
        wave == Function.Sin ? (Sin(phase), Cos(phase)) : (Cos(phase), -Sin(phase));

    // Waves of one frequency and different phases add up to one cosine and one sine, which may cancel.
    private static IEnumerable<(Expr Amplitude, Expr Shape)> Merged(Expr argument, (Expr Amplitude, Expr Shape)[] waves)
    {
        if (waves.DistinctBy(wave => wave.Shape.Parts.FirstOrDefault()).Count() == 1)
        {
            return waves.Select(wave => (wave.Amplitude, WithoutQuarterTurns(wave.Shape)));
        }
        Expr ofCosine = 0,
            ofSine = 0;
        foreach (var (amplitude, shape) in waves)
        {
            var parts = Components(((Call)shape).Function, shape.Parts[0] - argument);
            ofCosine += amplitude * parts.OfCosine;
            ofSine += amplitude * parts.OfSine;
        }
        return [(ofCosine, Cos(argument)), (ofSine, Sin(argument))];
    }

    // A power series reads best as it stands, with its common factor left in.
    private static Expr Amplitude(Expr sum) =>
        sum.Terms.All(term => term.Factors.All(factor => factor.Base is Symbol)) ? sum : sum.Simplify();

    public static bool IsWave(Expr factor, Symbol angle) =>
        factor is Call { Function.Name: "sin" or "cos" } && factor.Contains(angle);

    private static double Frequency(Expr shape, Symbol angle) =>
        shape is Call wave ? wave.Argument.Diff(angle).Coefficient.Abs.ToDouble() : 0;

    // Each term of the sum has one wave at most.
    private static Expr Times(Expr sum, Call wave, Symbol angle)
    {
        Limits.Spend(20L * sum.Terms.Length);
        return Polynomials.Expand(
            sum.MapTerms(term =>
                Array.Find(term.Factors, factor => IsWave(factor.Base, angle)).Base is Call other
                    ? term
                        / other
                        * Forwards(ProductToSum(other, wave, argument => Polynomials.Expand(argument)), angle)
                    : term * Forwards(wave, angle)
            )
        );
    }

    // So that cos(δ − φ) and cos(φ − δ) are one shape.
    private static Expr Forwards(Expr waves, Symbol angle) =>
        Calculus.Replace(waves, part =>
            part is Call wave && IsWave(wave, angle) && wave.Argument.Diff(angle).Coefficient.Sign < 0
                ? wave.Function.Of(wave.Argument.Opposite()).Times(wave.Function.Parity)
                : null
        );

    private static Expr Opened(Expr expression, Symbol? only = null) =>
        expression.Rebuilt(node =>
        {
            if (
                node is not Call { Function.Name: "sin" or "cos" or "tan" or "cot" } call
                || (only is not null && !call.Contains(only))
            )
            {
                return node;
            }
            var (sin, cos) = Open(Polynomials.Expand(call.Argument));
            return call.Function.Name switch
            {
                "sin" => sin,
                "cos" => cos,
                _ when sin == Sin(call.Argument) => call,
                "tan" => sin / cos,
                _ => cos / sin,
            };
        });

    private static (Expr Sin, Expr Cos) Open(Expr angle)
    {
        if (angle is Sum)
        {
            return angle.Parts.Select(Open).Aggregate(Compose);
        }
        var times = angle.Coefficient;
        if (
            angle.Factors is not []
            && angle.Factors is not [(Call { Function.Name: "pi" or "degrees" }, 1)]
            && times.IsInteger
            && times.Abs != 1
        )
        {
            var count =
                times.Abs.Numerator <= MostMultiple
                    ? (int)times.Abs.Numerator
                    : throw Limits.Exceeded($"an angle can be opened up to {MostMultiple} times its unit");
            return Enumerable.Repeat(Open(angle / count), count).Aggregate(Compose);
        }
        // Simplifying works out sin(π/3) and cos(atan u).
        var isKnown = !angle.HasSymbols || angle.Factors is [(Call { Function.IsInverse: true }, 1)];
        return isKnown ? (Sin(angle).Simplify(), Cos(angle).Simplify()) : (Sin(angle), Cos(angle));
    }

    private static (Expr Sin, Expr Cos) Compose((Expr Sin, Expr Cos) a, (Expr Sin, Expr Cos) b) =>
        (Polynomials.Expand(a.Sin * b.Cos + a.Cos * b.Sin), Polynomials.Expand(a.Cos * b.Cos - a.Sin * b.Sin));
}
