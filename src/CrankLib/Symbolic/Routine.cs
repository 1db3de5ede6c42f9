using System.Globalization;

namespace CrankLib.Symbolic;

/// <summary>
/// Expressions as straight-line code, which runs here and prints as JavaScript. A shared part is worked out once.
/// Unlike <see cref="Compiler"/>, it does just what the browser does: no rounding is mended, and no value gives NaN.
/// </summary>
internal sealed class Routine
{
    private readonly Symbol[] _inputs;
    private readonly IReadOnlyDictionary<Symbol, Expr> _definitions;
    private readonly Dictionary<Expr, int> _registers = [];
    private readonly HashSet<Symbol> _opened = [];
    private readonly List<(string Code, Func<double[], double> Value)> _steps = [];
    private readonly int[] _outputs;

    public Routine(Symbol[] inputs, IReadOnlyDictionary<Symbol, Expr> definitions, IEnumerable<Expr> outputs)
    {
        (_inputs, _definitions) = (inputs, definitions);
        foreach (var input in inputs)
        {
            _registers[input] = _registers.Count;
        }
        _outputs = [.. outputs.Select(Register)];
    }

    public double[] Run(double[] inputs)
    {
        var registers = new double[_inputs.Length + _steps.Count];
        inputs.CopyTo(registers, 0);
        for (var i = 0; i < _steps.Count; i++)
        {
            registers[_inputs.Length + i] = _steps[i].Value(registers);
        }
        return Array.ConvertAll(_outputs, register => registers[register]);
    }

    /// <summary>A function from the inputs to an array of the outputs. No name of a user's goes into it.</summary>
    public string ToJavaScript()
    {
        var parameters = string.Join(',', _inputs.Select((_, i) => Name(i)));
        var lines = _steps.Select((step, i) => $"const {Name(_inputs.Length + i)}={step.Code};\n");
        return $"({parameters})=>{{\n{string.Concat(lines)}return [{string.Join(',', _outputs.Select(Name))}];}}";
    }

    private static string Name(int register) => "v" + register.ToString(CultureInfo.InvariantCulture);

    private static string Literal(double number) => number.ToString("R", CultureInfo.InvariantCulture);

    private int Register(Expr expression)
    {
        if (_registers.TryGetValue(expression, out var known))
        {
            return known;
        }
        if (expression is Symbol symbol)
        {
            var definition = _definitions.GetValueOrDefault(symbol)
                ?? throw Values.Missing(symbol, _definitions.Keys.Concat(_inputs));
            return _opened.Add(symbol)
                ? _registers[symbol] = Register(definition)
                : throw new CrankLibException(
                    $"{symbol} is defined through itself. Give it a formula in other symbols."
                );
        }
        var step = expression switch
        {
            Sum => Added(Array.ConvertAll(expression.Parts, Register)),
            Call call => Called(call.Function, Array.ConvertAll(call.Parts, Register)),
            _ => Multiplied(
                expression.Coefficient.ToDouble(),
                Array.ConvertAll(expression.Factors, factor => (Register(factor.Base), factor.Exponent))
            ),
        };
        _steps.Add(step);
        return _registers[expression] = _inputs.Length + _steps.Count - 1;
    }

    private static (string, Func<double[], double>) Added(int[] terms) =>
        (string.Join('+', terms.Select(Name)), registers => terms.Sum(term => registers[term]));

    private static (string, Func<double[], double>) Multiplied(double number, (int Register, int Exponent)[] factors)
    {
        static string Written((int Register, int Exponent) factor) =>
            (factor.Exponent < 0 ? "/" : "*")
            + Name(factor.Register)
            + (Math.Abs(factor.Exponent) == 1 ? "" : $"**{Literal(Math.Abs(factor.Exponent))}");
        double Value(double[] registers)
        {
            var product = number;
            foreach (var (register, exponent) in factors)
            {
                product *= Math.Pow(registers[register], exponent);
            }
            return product;
        }
        return (Literal(number) + string.Concat(factors.Select(Written)), Value);
    }

    private static (string, Func<double[], double>) Called(Function function, int[] arguments)
    {
        var list = string.Join(',', arguments.Select(Name));
        var code = function.Name switch
        {
            _ when function.IsElliptic => throw new CrankLibException(
                $"A browser has no function {function.Name}. "
                    + "Write the formula through the amplitude, with sines and roots."
            ),
            "pi" => "Math.PI",
            "degrees" => $"{list}/180*Math.PI",
            "cot" => $"1/Math.tan({list})",
            "ln" => $"Math.log({list})",
            var name => $"Math.{name}({list})",
        };
        return (code, registers =>
            function.Value(
                arguments.Length > 0 ? registers[arguments[0]] : 0,
                arguments.Length > 1 ? registers[arguments[1]] : 0
            )
        );
    }
}
