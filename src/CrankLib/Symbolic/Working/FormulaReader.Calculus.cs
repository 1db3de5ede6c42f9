using System.Globalization;
using System.Text.RegularExpressions;

namespace CrankLib.Symbolic;

// Derivatives, sums and integrals.
internal sealed partial class FormulaReader
{
    private Formula ReadDerivative(int start, string of, string by)
    {
        var operand = of == "" ? ReadPower() : Named(start, of);
        var variable = Named(start, by);
        var tex =
            of == ""
                ? $@"\frac{{d}}{{d{variable.ToLatex()}}} {operand.ToLatex()}"
                : $@"\frac{{d{operand.ToLatex()}}}{{d{variable.ToLatex()}}}";
        return Made(start, tex, () =>
            operand
                .Value.Map(unfold)
                .Diff(
                    variable.Scalar as Symbol
                        ?? throw new CrankLibException($"A derivative is taken by a symbol, and {by} is not one.")
                )
        );
    }

    // sum(i = 0, n = 3, W_1,i): the index stands for a whole number, alone or as the last part of a subscript.
    private Formula ReadSeries(int start)
    {
        Expect("(");
        var (index, from) = ReadLimit();
        var (count, to) = ReadLimit();
        var term = ReadSum();
        Expect(")");
        if (to < from)
        {
            throw Error("the sum ends before it starts");
        }
        ExprMatrix Term(int i)
        {
            var ending = new Regex($"(?<=[_,]){Regex.Escape(index)}$");
            ExprMatrix Indexed(string name) =>
                name == index ? Algebra.Vector(i) : valueOf(ending.Replace(name, Plain.Number(i)));
            return new FormulaReader(term.ToString(), Indexed, unfold).Read().Members[0].Value;
        }
        return Made(
            start,
            $@"\displaystyle\sum_{{{TexOf(index)} = {from}}}^{{{TexOf(count)} = {to}}} {term.ToLatex()}",
            () => Enumerable.Range(from, to - from + 1).Select(Term).Aggregate((sum, next) => sum + next)
        );
    }

    private (string Name, int Value) ReadLimit()
    {
        var limit = _tokens.Skip(_at).Take(4).Select(token => token.Value).ToList();
        if (
            limit is not [var name, "=", { Length: <= 3 } digits, ","]
            || !char.IsLetter(name[0])
            || !digits.All(char.IsAsciiDigit)
        )
        {
            throw Error("a sum is written as sum(i = 0, n = 3, term)");
        }
        _at += limit.Count;
        return (name, int.Parse(digits, CultureInfo.InvariantCulture));
    }

    // int(φ = 0, α, cos φ dφ)
    private Formula ReadIntegral(int start)
    {
        Expect("(");
        var name = Next;
        if (name == "" || !_tokens[_at++].Groups["name"].Success || !Take("="))
        {
            throw Error("an integral is written as int(x = 0, a, x^2 dx)");
        }
        var from = ReadSum();
        Expect(",");
        var to = ReadSum();
        Expect(",");
        var integrand = ReadSum();
        Expect(")");
        return Made(start, $@"\displaystyle\int_{{{from.ToLatex()}}}^{{{to.ToLatex()}}} {integrand.ToLatex()}", () =>
        {
            var x = Symbol.Real(name);
            ExprMatrix Bound(string other) =>
                other == name ? Algebra.Vector(x)
                : other == $"d{name}" ? Algebra.Vector(1)
                : valueOf(other);
            var function = new FormulaReader(integrand.ToString(), Bound, unfold).Read().Members[0].Scalar;
            // Legendre's integral has no elementary form, but it has a name.
            var elliptic = function
                .Symbols.Where(k => k != x)
                .Select(k => Algebra.EllipticF(x, k))
                .FirstOrDefault(known => known.Diff(x).IsIdenticalTo(function));
            var antiderivative = elliptic ?? function.Integrate(x);
            return Algebra.Vector(antiderivative.Substitute(x, to.Scalar) - antiderivative.Substitute(x, from.Scalar));
        });
    }
}
