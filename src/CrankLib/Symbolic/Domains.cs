namespace CrankLib.Symbolic;

/// <summary>Where the functions have no value, and where they jump.</summary>
internal static class Domains
{
    /// <summary>Throws if the function is known to have no value at its arguments.</summary>
    public static void Check(Call call)
    {
        var (function, x) = (call.Function, call.Argument);
        var problem = function.Name switch
        {
            _ when function.Parts is var (_, bottom) && IsZero(bottom.Of(call.Parts)) => "divides by zero",
            "ln" when IsZero(x) || IsNegative(x) => "takes the logarithm of a number that is not positive",
            "sqrt" when IsNegative(x) => "takes the root of a negative number",
            "asin" or "acos" when IsNegative(1 - x * x) => "asks for an angle whose sine or cosine is beyond 1",
            "pow" when IsNegative(x) && call.Parts[1] is Constant => "takes a root of a negative number",
            "atan2" when IsZero(x) && IsZero(call.Parts[1]) => "asks for the direction of a zero vector",
            _ => null,
        };
        if (problem is not null)
        {
            throw new CrankLibException($"{call.Brief()} {problem}, so it has no value. Check what was put into it.");
        }
    }

    /// <summary>Throws also where it has a value, but not the one that it nears from all sides.</summary>
    public static void CheckContinuous(Call call)
    {
        Check(call);
        var isBroken =
            IsZero(call.Argument)
            && call.Function.Name switch
            {
                "sign" => true,
                "pow" => !IsPositive(call.Parts[1]) || call.Parts[1].HasSymbols,
                "atan2" => IsNegative(call.Parts[1]),
                _ => false,
            };
        if (isBroken)
        {
            throw new CrankLibException($"{call.Brief()} is not smooth there.");
        }
    }

    /// <summary>Whether it is plainly never below zero, from how it is written.</summary>
    public static bool IsNeverNegative(Expr expression) =>
        expression switch
        {
            Symbol symbol => symbol.Domain != Domain.Real,
            Sum => Array.TrueForAll(expression.Parts, IsNeverNegative),
            Call call => call.Function.Name is "pi" or "sqrt" or "abs" or "exp" or "cosh",
            _ => expression.Coefficient.Sign >= 0
                && Array.TrueForAll(expression.Factors, factor =>
                    factor.Exponent % 2 == 0 || IsNeverNegative(factor.Base)
                ),
        };

    /// <summary>Whether it is plainly above zero.</summary>
    public static bool IsPositive(Expr expression) =>
        expression switch
        {
            _ when !expression.HasSymbols => Ball.Around(expression, []) is { ExcludesZero: true, Value: > 0 },
            Symbol symbol => symbol.Domain != Domain.Real,
            Sum => IsNeverNegative(expression) && Array.Exists(expression.Parts, IsPositive),
            Call call => call.Function.Name is "exp" or "cosh"
                || (call.Function == Function.Sqrt && IsPositive(call.Argument)),
            _ => expression.Coefficient.Sign > 0 && Array.TrueForAll(expression.Parts, IsPositive),
        };

    public static bool IsNegative(Expr expression) => IsPositive(expression.Opposite());

    public static bool MayBeZero(Expr expression) => !IsPositive(expression) && !IsNegative(expression);

    private static bool IsZero(Expr expression) => Identity.IsProved(expression, 0);
}
