using CrankLib.Kinematics.Solving;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// A force on a link at a station, or a couple. Either has a positive magnitude. A couple's direction is
/// <see cref="Direction.Right"/> if it is counter-clockwise, and the opposite if it is clockwise.
/// </summary>
internal sealed record AppliedForce(Body On, Term Term, Station At, ForceCategory Category, bool IsCouple = false)
{
    public Symbol Symbol => Term.Name.ToSymbol();

    /// <summary>Of a couple: 1 if it is counter-clockwise, and −1 if it is clockwise.</summary>
    public int Sense => 1 - Term.Direction.Quarters;

    /// <summary>That sense in words; nothing for a force.</summary>
    public string Note => IsCouple ? SenseOf(Sense) : "";

    /// <summary>The index of its moment arm or its power, such as G₂.</summary>
    public string Index => Term.Name.Symbol + Term.Name.Sub;

    public static string SenseOf(double moment) => moment < 0 ? "clockwise" : "counter-clockwise";

    public Kind KindIn(Kinds kinds) => IsCouple ? kinds.Moment : kinds.Force;
}
