using static CrankLib.Symbolic.Syntax;

namespace CrankLib.Symbolic;

/// <summary>Gives a formula that was read its value. A scalar is a matrix of one entry.</summary>
/// <param name="vocabulary">What the names mean.</param>
/// <param name="bound">The meaning that a sum or an integral around the formula gives to a name, or else null.</param>
internal sealed class Interpreter(Vocabulary vocabulary, Func<Name, ExprMatrix?>? bound = null)
{
    public Expr Scalar(Syntax syntax) =>
        Value(syntax) is { IsScalar: true } value
            ? value[0, 0]
            : throw new CrankLibException(
                "A vector or a matrix stands where a single quantity is needed. Take one of its entries."
            );

    public ExprMatrix Value(Syntax syntax)
    {
        var value = syntax switch
        {
            Number number => Algebra.Vector(vocabulary.ValueOf(number.Digits)),
            Name name => bound?.Invoke(name) ?? Named(name),
            Group(var inside, "|") => Algebra.Vector(Magnitude(Value(inside))),
            Group group => Value(group.Inside),
            Negative negative => -Value(negative.Operand),
            Terms sum => Added(sum.Items.ConvertAll(Value)),
            Factors product => Multiplied(product.Items.ConvertAll(item => (item.Sign, Value(item.Factor)))),
            Power(Name("e", 0, _) e, var exponent) when IsEulers(e) => Algebra.Vector(Algebra.Exp(Scalar(exponent))),
            Power power => Raised(Value(power.Base), power.Exponent),
            Degrees angle => Algebra.Vector(Function.Degrees.Of(Scalar(angle.Operand))),
            Application call => Algebra.Vector(Applied(call).Pow(call.Exponent is null ? 1 : Scalar(call.Exponent))),
            Matrix matrix => Algebra.Matrix([.. matrix.Rows.Select(row => row.Select(Scalar).ToArray())]),
            Derivative derivative => Differentiated(derivative),
            Series series => Added([
                .. Enumerable.Range(series.From, series.To - series.From + 1).Select(i => Term(series, i)),
            ]),
            _ => Algebra.Vector(Integrated((Integral)syntax)),
        };
        Limits.Spend(1 + value[0, 0].Parts.Length + value[0, 0].Coefficient.Bits / 16);
        return value;
    }

    private static Expr Magnitude(ExprMatrix value) => value.IsScalar ? Algebra.Abs(value[0, 0]) : value.Length;

    // All at once, since adding one term at a time would take as long as the square of their number.
    private static ExprMatrix Added(List<ExprMatrix> terms) =>
        terms.TrueForAll(term => term.IsScalar)
            ? Algebra.Vector(Sum.Of(terms.Select(term => term[0, 0])))
            : terms.Aggregate((sum, term) => sum + term);

    private static ExprMatrix Multiplied(List<(string Sign, ExprMatrix Value)> factors) =>
        factors.TrueForAll(factor => factor.Value.IsScalar)
            ? Algebra.Vector(
                Product.Of(1, factors.Select(factor => new Factor(factor.Value[0, 0], factor.Sign == "/" ? -1 : 1)))
            )
            : factors.Skip(1).Aggregate(factors[0].Value, (product, next) => Times(product, next.Sign, next.Value));

    private static ExprMatrix Times(ExprMatrix left, string sign, ExprMatrix right) =>
        (left, sign, right) switch
        {
            (_, "/", { IsScalar: true }) => left / right[0, 0],
            (_, "/", _) => throw new CrankLibException("Nothing can be divided by a vector or a matrix. Write A^-1."),
            ({ IsScalar: true }, _, _) => left[0, 0] * right,
            (_, _, { IsScalar: true }) => left * right[0, 0],
            ({ Columns: 1 }, "×", _) => Algebra.Vector(left.Cross(right)),
            ({ Columns: 1 }, "*", { Columns: 1 }) => Algebra.Vector(left.Dot(right)),
            _ => left * right,
        };

    private bool IsEulers(Name e) =>
        vocabulary.Style != WritingStyle.Explicit && (!vocabulary.Knows(e.Text) || Scalar(e) == Algebra.Exp(1));

    private ExprMatrix Named(Name name)
    {
        if (name is { Text: "pi" or "π", Primes: 0 })
        {
            return Algebra.Vector(Algebra.Pi);
        }
        var value = vocabulary.ValueOf(name.Text, name.Primes);
        // In m(g) a reader may see a product.
        if (
            name.Argument is { } reminder
            && vocabulary.Knows(reminder.Text)
            && Value(reminder)[0, 0] is Symbol { Domain: Domain.Positive } constant
            && !value.Entries.Any(entry => vocabulary.Unfold(entry).Contains(constant))
        )
        {
            vocabulary.Doubt(
                $"Is {name.Text}({reminder.Text}) a function of {reminder.Text}, or a product? "
                    + "For a product, leave out the brackets."
            );
        }
        return value;
    }

    private ExprMatrix Raised(ExprMatrix bottom, Syntax exponent)
    {
        if (bottom.IsScalar)
        {
            return Algebra.Vector(bottom[0, 0].Pow(Scalar(exponent)));
        }
        return exponent is Name("T", 0, _) ? bottom.Transpose()
            : Scalar(exponent) == -1 ? bottom.Inverse()
            : throw new CrankLibException("A matrix takes only the powers -1 and T. Write a product out.");
    }

    private Expr Applied(Application call)
    {
        if (FunctionNames.Find(call.Spelling) is not { } function)
        {
            return call.Arguments is [var matrix]
                ? Value(matrix).Determinant()
                : throw new CrankLibException("det takes one matrix.");
        }
        var arguments = call.Arguments.ConvertAll(Scalar);
        if (function.IsElliptic && arguments.Count < function.Arity)
        {
            Expr?[] unwritten = [vocabulary.Elliptic.Argument, vocabulary.Elliptic.Modulus];
            arguments.AddRange(unwritten.Skip(arguments.Count).OfType<Expr>());
        }
        if (arguments.Count != function.Arity)
        {
            var plural = function.Arity == 1 ? "" : "s";
            throw new CrankLibException(
                $"{function.Name} takes {function.Arity} argument{plural}, not {arguments.Count}."
            );
        }
        var value = function.Of([.. arguments]);
        return FunctionNames.IsReciprocal(call.Spelling) ? 1 / value : value;
    }

    private ExprMatrix Differentiated(Derivative derivative)
    {
        var by =
            Scalar(derivative.By) as Symbol
            ?? throw new CrankLibException(
                $"A derivative is taken with respect to a symbol, and {derivative.By.Text} is not one."
            );
        var operand = Value(derivative.Operand).Map(vocabulary.Unfold);
        if (derivative.Sign == "d")
        {
            Dependence.RequireTotal(operand.Symbols, by);
        }
        return operand.Diff(by);
    }

    // The index stands for a whole number, alone or as the last part of a subscript.
    private ExprMatrix Term(Series series, int value)
    {
        var index = series.Index.Text;
        ExprMatrix? Indexed(Name name)
        {
            var isIndexed = name.Text.Split('_', ',') is [_, .., var last] && last == index;
            var numbered = isIndexed ? name with { Text = name.Text[..^index.Length] + Plain.Number(value) } : name;
            return name.Text == index ? Algebra.Vector(value) : Value(numbered);
        }
        return new Interpreter(vocabulary, Indexed).Value(series.Term);
    }

    private Expr Integrated(Integral integral)
    {
        var name = integral.Variable.Text;
        var x = Symbol.Real(name);
        // What is written in terms of the variable, or declared to depend on it, must not pass for a constant.
        var outside = vocabulary.Knows(name) ? vocabulary.ValueOf(name, 0)[0, 0] as Symbol : null;
        Expr InTermsOfVariable(Expr entry)
        {
            if (outside is null)
            {
                return entry;
            }
            Dependence.RequireFormula(vocabulary.Unfold(entry), outside, "An integral over");
            return vocabulary.Unfold(entry).Substitute(outside, x);
        }
        ExprMatrix? Bound(Name other) =>
            other.Text == name ? Algebra.Vector(x)
            : other.Text == $"d{name}" ? Algebra.Vector(1)
            : Value(other).Map(InTermsOfVariable);
        var function = new Interpreter(vocabulary, Bound).Scalar(integral.Integrand);
        // Legendre's integral has no elementary form, but it has a name.
        var elliptic = function
            .Symbols.Where(k => k != x)
            .Select(k => Algebra.EllipticF(x, k))
            .FirstOrDefault(known => known.Diff(x).IsIdenticalTo(function));
        var antiderivative = elliptic ?? function.Integrate(x);
        return antiderivative.Between(x, Scalar(integral.From), Scalar(integral.To));
    }
}
