namespace CrankLib.Symbolic;

/// <summary>The signs between the sides of a line, in LaTeX.</summary>
internal static class Relation
{
    public const string Equal = "=",
        Approximate = @"\approx",
        Defines = ":=";

    public static string Of(bool isApproximate) => isApproximate ? Approximate : Equal;
}
