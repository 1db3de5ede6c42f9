using System.Globalization;
using static CrankLib.Symbolic.Syntax;

namespace CrankLib.Symbolic;

// Matrices, derivatives, sums and integrals.
internal sealed partial class Grammar
{
    private Matrix ReadMatrix()
    {
        List<List<Syntax>> rows =
        [
            [ReadSum()],
        ];
        while (Next.Text is "," or ";")
        {
            if (_tokens[_at++].Text == ";")
            {
                rows.Add([]);
            }
            rows[^1].Add(ReadSum());
        }
        Expect("]");
        return new(rows);
    }

    // dA/dt, or d/dt before its operand.
    private Derivative ReadDerivative(string written)
    {
        static Name Named(string differential) =>
            new(differential[1..].TrimEnd('\''), differential.Count(sign => sign == '\''));
        var names = Array.ConvertAll(written.Split('/'), Named);
        var isOneFraction = names[0].Text != "";
        return new(isOneFraction ? names[0] : Nested(ReadPower), names[1], isOneFraction, Sign: written[..1]);
    }

    // sum(i = 0, n = 3, W_1,i)
    private Series ReadSeries()
    {
        Expect("(");
        var (index, from) = ReadLimit();
        var (count, to) = ReadLimit();
        return to >= from ? new(index, from, count, to, ReadUpTo(")")) : throw Error("the sum ends before it starts");
    }

    private (Name Name, int Value) ReadLimit()
    {
        const string Form = "a sum is written as sum(i = 0, n = 3, term)";
        var name = ReadVariable(Form);
        return ReadUpTo(",") is Number { Digits: { Length: <= 3 } digits } && digits.All(char.IsAsciiDigit)
            ? (name, int.Parse(digits, CultureInfo.InvariantCulture))
            : throw Error(Form);
    }

    // int(φ = 0, α, cos φ dφ)
    private Integral ReadIntegral()
    {
        Expect("(");
        var variable = ReadVariable("an integral is written as int(x = 0, a, x^2 dx)");
        return new(variable, ReadUpTo(","), ReadUpTo(","), ReadUpTo(")"));
    }

    private Name ReadVariable(string form)
    {
        var token = Next;
        if (token.Kind != TokenKind.Name || Ahead(1).Text != "=")
        {
            throw Error(form);
        }
        _at += 2;
        return new(token.Text);
    }
}
