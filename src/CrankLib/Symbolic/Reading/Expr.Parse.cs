namespace CrankLib.Symbolic;

public abstract partial class Expr
{
    /// <summary>
    /// Reads plain text such as <c>r*cos(phi) + sqrt(l^2 - e^2)</c>. Names not among <paramref name="symbols"/> become
    /// real symbols.
    /// </summary>
    public static Expr Parse(string text, params IEnumerable<Symbol> symbols) =>
        Grammar.Value(text, new PlainVocabulary(text, symbols));
}
