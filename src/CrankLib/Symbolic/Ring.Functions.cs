namespace CrankLib.Symbolic;

// Circular, hyperbolic and elliptic functions.
internal sealed partial class Ring
{
    private const int MostMultiple = 64;

    // Of a turn. Finer angles have minimal polynomials of too high a degree to be of use.
    private const int MostDivisions = 72;

    private Ratio Apply(Call call)
    {
        var function = call.Function;
        if (function.Parts is var (top, bottom))
        {
            return Divide(Convert(top.Of(call.Parts)), Convert(bottom.Of(call.Parts)));
        }
        return function.Name switch
        {
            "pi" => Variable(new(call) { NonNegative = true }),
            "degrees" => Convert(call.Argument * Algebra.Pi / 180),
            "sqrt" => SquareRoot(call.Argument),
            "abs" => Magnitude(call.Argument),
            "pow" => Raise(call),
            "sin" or "sinh" => Turn(call.Argument, function == Function.Sinh).Sin,
            "cos" or "cosh" => Turn(call.Argument, function == Function.Cosh).Cos,
            "exp" when _thorough && Turn(call.Argument, hyperbolic: true) is var (sinh, cosh) => Add(sinh, cosh),
            "sn" or "cn" or "dn" => Jacobi(call),
            "ln" when call.Argument.Is(Function.Exp) => Convert(call.Argument.Parts[0]),
            "ln" when _thorough && Logarithms(call.Argument) is { } sum => Convert(sum),
            "sign" => Signum(call),
            "atan2" when Domains.IsPositive(call.Parts[1]) => Convert(Algebra.Atan(call.Argument / call.Parts[1])),
            "am" when Amplitude(call) is { } amplitude => Convert(amplitude),
            _ when function.IsInverse && KnownAngle(call) is { } angle => Convert(angle),
            _ => Opaque(
                call,
                nonNegative: function == Function.Exp || function == Function.Acos || function == Function.K
            ),
        };
    }

    /// <summary>One spelling for all equal arguments.</summary>
    private Expr Plain(Expr expression) => Write(Convert(expression));

    private bool IsNegated(Expr argument) =>
        Convert(argument) is { IsZero: false } ratio && ratio.Top.Leading.Coefficient.Sign < 0;

    private Ratio Opaque(Call call, bool nonNegative) =>
        call.Function.Parity != 0 && IsNegated(call.Argument)
            ? Multiply(
                call.Function.Parity,
                Named(call.Function, [call.Argument.Opposite(), .. call.Parts[1..]], written =>
                    new(written) { NonNegative = nonNegative }
                )
            )
            : Named(call.Function, call.Parts, written => new(written) { NonNegative = nonNegative });

    private Ratio Named(Function function, Expr[] arguments, Func<Expr, Generator> describe)
    {
        var plain = Array.ConvertAll(arguments, Plain);
        var folded = function.Of(plain);
        return folded is Constant
            ? Convert(folded)
            : Variable(describe(function.Of(arguments)), new Call(function, plain));
    }

    // asin(√3/2): guess a multiple of 15° from the value, then prove it.
    private static Expr? KnownAngle(Call call)
    {
        if (call.HasSymbols || Limits.Attempt(() => (Expr)Math.Round(call.Evaluate() / Math.PI * 12)) is not { } steps)
        {
            return null;
        }
        var angle = steps * Algebra.Pi / 12;
        Expr sin = Algebra.Sin(angle),
            cos = Algebra.Cos(angle),
            x = call.Argument;
        var gap = call.Function.Name switch
        {
            "asin" => sin - x,
            "acos" => cos - x,
            "atan" => sin - x * cos,
            _ => sin * call.Parts[1] - x * cos,
        };
        return Identity.IsProved(gap, 0) ? angle : null;
    }

    // Only positive factors leave a logarithm: ln x² is not 2 ln x. Null if nothing leaves.
    private static Expr? Logarithms(Expr argument)
    {
        var number = argument.Coefficient.Abs;
        List<Factor> positive = [.. argument.Factors.Where(factor => Domains.IsPositive(factor.Base))];
        var rest = Product.Of(argument.Coefficient.Sign, argument.Factors.Except(positive));
        positive.AddRange(
            Factorization
                .Primes(number.Numerator)
                .Select(prime => new Factor(new Constant(prime.Factor), prime.Exponent))
        );
        positive.AddRange(
            Factorization
                .Primes(number.Denominator)
                .Select(prime => new Factor(new Constant(prime.Factor), -prime.Exponent))
        );
        positive.RemoveAll(factor => factor.Base == 1);
        if (positive is [(Call { Function.Name: "sqrt" } root, 1)] && rest == 1)
        {
            return Algebra.Ln(root.Argument) / 2;
        }
        return positive is [] || (positive is [(_, 1)] && rest == 1)
            ? null
            : Sum.Of(positive.Select(factor => factor.Exponent * Algebra.Ln(factor.Base)).Append(Algebra.Ln(rest)));
    }

    // It is zero at zero, so its square is not 1.
    private Ratio Signum(Call call)
    {
        var x = call.Argument;
        if (Domains.IsPositive(x) || Domains.IsNegative(x))
        {
            return Domains.IsPositive(x) ? 1 : -1;
        }
        return x is Product
            ? Convert(
                Product.Of(
                    x.Coefficient.Sign,
                    x.Factors.Select(factor => new Factor(Algebra.Sign(factor.Base), Math.Abs(factor.Exponent)))
                )
            )
            : Opaque(call, nonNegative: false);
    }

    // Beside x or |x|, which vanish where it does, sign x is x/|x|.
    private static Expr? WithoutSign(Expr product)
    {
        bool Has(Expr part) => product.ExponentOf(part) > 0;
        return
            product
                .Parts.OfType<Call>()
                .FirstOrDefault(call =>
                    call.Function == Function.Sign && (Has(call.Argument) || Has(Algebra.Abs(call.Argument)))
                )
                is { } sign
            ? product.Substitute(sign, sign.Argument / Algebra.Abs(sign.Argument))
            : null;
    }

    private (Ratio Sin, Ratio Cos) Turn(Expr angle, bool hyperbolic)
    {
        var ratio = Convert(angle);
        if (!_thorough || ratio.IsZero)
        {
            return Pair(angle, hyperbolic);
        }
        return ratio
            .Top.Terms.Select(term =>
                Multiple(Write(ratio with { Top = new([(term.Monomial, 1)]) }), term.Coefficient, hyperbolic)
            )
            .Aggregate((a, b) => Compose(a, b, hyperbolic));
    }

    private (Ratio Sin, Ratio Cos) Compose((Ratio Sin, Ratio Cos) a, (Ratio Sin, Ratio Cos) b, bool hyperbolic) =>
        (
            Add(Multiply(a.Sin, b.Cos), Multiply(a.Cos, b.Sin)),
            Add(Multiply(a.Cos, b.Cos), Multiply(hyperbolic ? a.Sin : Negate(a.Sin), b.Sin))
        );

    private (Ratio Sin, Ratio Cos) Repeat((Ratio Sin, Ratio Cos) step, int times, bool hyperbolic)
    {
        step = times < 0 ? (Negate(step.Sin), step.Cos) : step;
        (Ratio Sin, Ratio Cos) sum = (0, 1);
        for (var taken = 0; taken < Math.Abs(times); taken++)
        {
            sum = Compose(sum, step, hyperbolic);
        }
        return sum;
    }

    private (Ratio Sin, Ratio Cos) Multiple(Expr atom, Rational times, bool hyperbolic)
    {
        if (!hyperbolic && atom == Algebra.Pi)
        {
            // Steps of 15° have exact values. Other angles are brought within 45° of an axis.
            var turn = times - 2 * (Rational)(times / 2).Floor;
            var quarters = (int)(2 * turn + new Rational(1, 2)).Floor;
            times = turn - new Rational(quarters, 2);
            Expr six = Algebra.Sqrt(6),
                two = Algebra.Sqrt(2);
            return Compose(
                Repeat((1, 0), quarters, false),
                (times * 12).IsInteger
                    ? Repeat((Convert((six - two) / 4), Convert((six + two) / 4)), (int)(times * 12).Numerator, false)
                    : InUnits(atom, times, false),
                false
            );
        }
        return times.IsInteger && times.Abs.Numerator <= MostMultiple && Inverse(atom, hyperbolic) is var (sin, cos)
            ? Repeat((Convert(sin), Convert(cos)), (int)times.Numerator, hyperbolic)
            : InUnits(atom, times, hyperbolic);
    }

    // All multiples of one angle are written through the sine and cosine of their common unit. A double angle is opened
    // even when alone.
    private (Ratio Sin, Ratio Cos) InUnits(Expr atom, Rational times, bool hyperbolic)
    {
        var earlier = _angleUnits.GetValueOrDefault((hyperbolic, atom), times.Abs == 2 ? 1 : times.Abs);
        var unit = Rational.Gcd(earlier, times);
        if ((times / unit).Abs.Numerator > MostMultiple || (earlier / unit).Numerator > MostMultiple)
        {
            return Pair(atom.Times(times), hyperbolic);
        }
        _stale |= unit != earlier;
        _angleUnits[(hyperbolic, atom)] = unit;
        return Repeat(Pair(atom.Times(unit), hyperbolic), (int)(times / unit).Numerator, hyperbolic);
    }

    private static (Expr Sin, Expr Cos)? Inverse(Expr angle, bool hyperbolic) =>
        angle is not Call { Parts: [var x, ..] } call
            ? null
            : (call.Function.Name, hyperbolic) switch
            {
                ("asin", false) => (x, Algebra.Sqrt(1 - x * x)),
                ("acos", false) => (Algebra.Sqrt(1 - x * x), x),
                ("atan", false) => (x / Algebra.Sqrt(1 + x * x), 1 / Algebra.Sqrt(1 + x * x)),
                ("atan2", false) when Algebra.Sqrt(x * x + call.Parts[1].Pow(2)) is var length => (
                    x / length,
                    call.Parts[1] / length
                ),
                ("am", false) => (Function.Sn.Of(call.Parts), Function.Cn.Of(call.Parts)),
                ("ln", true) => ((x - 1 / x) / 2, (x + 1 / x) / 2),
                _ => null,
            };

    private (Ratio Sin, Ratio Cos) Pair(Expr angle, bool hyperbolic) =>
        hyperbolic ? Pair(Function.Sinh, Function.Cosh, [angle]) : Pair(Function.Sin, Function.Cos, [angle]);

    private (Ratio Sin, Ratio Cos) Pair(Function sine, Function cosine, Expr[] arguments)
    {
        var negated = IsNegated(arguments[0]);
        arguments = negated ? [arguments[0].Opposite(), .. arguments[1..]] : arguments;
        var sign = sine == Function.Sinh ? 1 : -1;
        // The cosine is made straight after its sine, so its number is known.
        var sin = Named(sine, arguments, written =>
            WithMinimalPolynomial(
                new(written)
                {
                    AtMostOne = sign < 0,
                    Flipped = (Poly.Variable(_generators.Count + 1, 2) - Poly.One) * sign,
                }
            )
        );
        var cos = Named(cosine, arguments, written =>
            new(written, 2, Poly.One + sin.Top * sin.Top * sign) { AtMostOne = sign < 0, NonNegative = sign > 0 }
        );
        return (negated ? Negate(sin) : sin, cos);
    }

    // The sine of a rational multiple of π is the root of a polynomial, which proves that 1 + 2 cos 72° + 2 cos 144° = 0.
    private Generator WithMinimalPolynomial(Generator sine)
    {
        if (
            !_thorough
            || sine.Written is not Call { Function.Name: "sin", Argument: { Factors: [(var atom, 1)] } angle }
            || atom != Algebra.Pi
        )
        {
            return sine;
        }
        // sin θ is the cosine of π/2 − θ, which is this share of a turn.
        var share = new Rational(1, 4) - angle.Coefficient / 2;
        if (share.Denominator > MostDivisions)
        {
            return sine;
        }
        var polynomial = CosinePolynomial((int)share.Denominator, _generators.Count);
        var degree = polynomial.Degree(_generators.Count);
        return sine with
        {
            Order = degree,
            Power = Poly.Variable(_generators.Count, degree) - polynomial,
            Flipped = null,
        };
    }

    // The monic polynomial whose roots are cos(2πk/n), for k prime to n.
    private static Poly CosinePolynomial(int n, int variable)
    {
        // Chebyshev's polynomials, T(j) = cos jθ in terms of cos θ. The difference below has cos(2πk/n) as a simple root for every k,
        // and those for which k shares a factor with n are divided out.
        List<Poly> chebyshev = [Poly.One, Poly.Variable(variable)];
        while (chebyshev.Count <= n / 2 + 1)
        {
            chebyshev.Add(Poly.Variable(variable) * chebyshev[^1] * 2 - chebyshev[^2]);
        }
        var polynomial = chebyshev[n / 2 + 1] - chebyshev[(n - 1) / 2];
        foreach (var divisor in Enumerable.Range(1, n - 1).Where(divisor => n % divisor == 0))
        {
            polynomial = polynomial.Over(CosinePolynomial(divisor, variable))!;
        }
        return polynomial * (1 / polynomial.Leading.Coefficient);
    }

    // am(u, 0) is u, and am(F(φ, k), k) is φ.
    private Expr? Amplitude(Call call)
    {
        var modulus = call.Parts[1];
        if (Plain(modulus).IsZero)
        {
            return call.Argument;
        }
        return
            Plain(call.Argument) is Call inner
            && inner.Function == Function.F
            && Plain(inner.Parts[1]) == Plain(modulus)
            ? inner.Argument
            : null;
    }

    private Ratio Jacobi(Call call)
    {
        var (u, k, function) = (call.Argument, call.Parts[1], call.Function);
        if (Amplitude(call) is { } angle)
        {
            return Convert(
                function == Function.Sn ? Algebra.Sin(angle)
                : function == Function.Cn ? Algebra.Cos(angle)
                : Algebra.Sqrt(1 - (k * Algebra.Sin(angle)).Pow(2))
            );
        }
        if (Plain(k * k) == 1)
        {
            return Convert(function == Function.Sn ? Algebra.Tanh(u) : 1 / Algebra.Cosh(u));
        }
        k = IsNegated(k) ? k.Opposite() : k;
        var (sn, cn) = Pair(Function.Sn, Function.Cn, [u, k]);
        // With k = top/bottom the variable is bottom·dn, so that its square is a polynomial.
        Poly top = Convert(k).Top,
            bottom = Denominator(Convert(k));
        var dn = Named(Function.Dn, [IsNegated(u) ? u.Opposite() : u, k], written =>
            new(Write(bottom) * written, 2, Reduce(bottom * bottom - top * top * sn.Top * sn.Top))
            {
                NonNegative = bottom.Equals(Poly.One) && Sign(Poly.One - top * top) > 0,
            }
        );
        return function == Function.Sn ? sn
            : function == Function.Cn ? cn
            : sn.IsZero ? 1
            : Divide(dn, new(bottom));
    }
}
