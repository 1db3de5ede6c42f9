namespace CrankLib.Symbolic;

/// <summary>The ways in which functions are spelt.</summary>
internal static class FunctionNames
{
    public const string Determinant = "det";

    private static readonly Dictionary<string, string> Aliases = new(StringComparer.OrdinalIgnoreCase)
    {
        ["arcsin"] = "asin",
        ["arccos"] = "acos",
        ["arctan"] = "atan",
        ["arctg"] = "atan",
        ["tg"] = "tan",
        ["ctg"] = "cot",
        ["sgn"] = "sign",
        ["√"] = "sqrt",
    };

    private static readonly Dictionary<string, Function> Reciprocals = new()
    {
        ["sec"] = Function.Cos,
        ["csc"] = Function.Sin,
        ["cosec"] = Function.Sin,
    };

    /// <summary>The function with this name, or of which this names the reciprocal.</summary>
    public static Function? Find(string name) =>
        Reciprocals.GetValueOrDefault(name)
        ?? (
            Function.ByName.GetValueOrDefault(Aliases.GetValueOrDefault(name, name)) is { Arity: > 0 } function
                ? function
                : null
        );

    public static bool IsReciprocal(string name) => Reciprocals.ContainsKey(name);
}
