using CrankLib.Kinematics.Solving;

namespace CrankLib.Kinematics;

/// <summary>
/// How a mechanism is built: its mobility, and the Assur groups attached one by one to the drive and the ground.
/// </summary>
public sealed class MechanismStructure : ILatex
{
    // A drive on a moving guide forms no mechanism of class I with the ground. It is part of its group.
    private readonly bool _hasInputLink;

    internal MechanismStructure(Geometry geometry, Group[] groups, string[] redundant)
    {
        var drive = geometry.Coordinate.Pair;
        Body[] first = geometry.Crank is null ? [geometry.Ground] : [geometry.Ground, geometry.Crank];
        Links = [.. first.Concat(groups.SelectMany(group => group.InOrder)).Select(body => body.Name)];
        Groups = [.. groups.Where(group => group.Class > 1).Select(group => new AssurGroup(group))];
        _hasInputLink = drive.B == geometry.Ground;
        RedundantLinks = [.. redundant];
        RedundantConstraints = 1 - geometry.Mobility;
        (Pins, Guides) = (geometry.PinCount, geometry.Slides.Length);
        Grashof = groups
            .OfType<RrrDyad>()
            .Where(_ => geometry.Crank is not null)
            .Select(dyad => Classify(geometry, dyad))
            .FirstOrDefault(found => found is not null);
    }

    /// <summary>
    /// The links in the order they are solved. A link's index here is its number in formulas: the ground is 0 and the
    /// drive is 1, unless it slides on a moving link, as a cylinder's piston does in its barrel. A block named like <c>A in lever</c> stands in for each pin in a slot.
    /// </summary>
    public IReadOnlyList<string> Links { get; }

    /// <summary>The number of turning pairs. A pin through three links counts twice.</summary>
    public int Pins { get; }

    /// <summary>The number of sliding pairs.</summary>
    public int Guides { get; }

    /// <summary>Degrees of freedom by Chebyshev's formula, W = 3n − 2p + q.</summary>
    public int Mobility => 3 * (Links.Count - 1) - 2 * (Pins + Guides) + RedundantConstraints;

    /// <summary>q, the constraints that only repeat others.</summary>
    public int RedundantConstraints { get; }

    /// <summary>The links that could be left out with no change in the motion of the rest.</summary>
    public IReadOnlyList<string> RedundantLinks { get; }

    /// <summary>The groups in the order they are attached.</summary>
    public IReadOnlyList<AssurGroup> Groups { get; }

    /// <summary>The class of the four-bar that the drive forms with the ground, or null if it forms none.</summary>
    public GrashofClass? Grashof { get; }

    /// <summary>The structural formula, such as <c>I(ground, crank) → II RRP(rod, slider)</c>.</summary>
    public override string ToString() =>
        string.Join(
            " → ",
            Groups.Select(group => group.ToString()).Prepend($"I({Links[0]}, {Links[1]})").Skip(_hasInputLink ? 0 : 1)
        ) + (RedundantLinks.Count > 0 ? $"; redundant: {string.Join(", ", RedundantLinks)}" : "");

    /// <summary>The structural formula with link numbers, and the count of mobility.</summary>
    public string ToLatex()
    {
        string Numbers(IEnumerable<string> links) => string.Join(", ", links.Select(Number));
        var groups = Groups.Select(group =>
            $@"\mathrm{{{group.Numeral}}}_{{\mathrm{{{group.Pairs}}}}}({Numbers(group.Links)})"
        );
        var formula = string.Join(@" \to ", _hasInputLink ? groups.Prepend(@"\mathrm{I}(0, 1)") : groups);
        var (term, extra, redundant) =
            RedundantConstraints > 0
                ? (" + q", $" + {RedundantConstraints}", $@",\quad \text{{redundant: }} {Numbers(RedundantLinks)}")
                : ("", "", "");
        var count = $@"W = 3n - 2p{term} = 3 \cdot {Links.Count - 1} - 2 \cdot {Pins + Guides}{extra} = {Mobility}";
        return $@"\begin{{gathered}} {count} \\ {formula}{redundant} \end{{gathered}}";
    }

    /// <summary>A link's number in formulas and drawings.</summary>
    internal string Number(string link) => Plain.Number(Links.TakeWhile(other => other != link).Count());

    /// <summary>The index of what acts on one link from another, as in R₂₁.</summary>
    internal string Index(Body on, Body from) => Number(on.Name) + (Links.Count > 10 ? "," : "") + Number(from.Name);

    /// <summary>The name of two links' instant centre, such as P13.</summary>
    internal string CentreName(string first, string second) =>
        $"P{Number(first)}{(Links.Count > 10 ? "," : "")}{Number(second)}";

    private static GrashofClass? Classify(Geometry geometry, RrrDyad dyad)
    {
        var (ground, crank, pivot) = (geometry.Ground, geometry.Crank!, geometry.Coordinate.Pair.Point);
        var (coupler, rocker) =
            crank.Carries(dyad.First.From) && ground.Carries(dyad.Second.From)
                ? (dyad.First, dyad.Second)
                : (dyad.Second, dyad.First);
        if (
            !crank.Carries(coupler.From)
            || !ground.Carries(rocker.From)
            || coupler.From == pivot
            || rocker.From == pivot
        )
        {
            return null;
        }
        double[] lengths =
        [
            ground.Distance(pivot, rocker.From),
            crank.Distance(pivot, coupler.From),
            coupler.Length,
            rocker.Length,
        ];
        var excess = 2 * (lengths.Min() + lengths.Max()) / lengths.Sum() - 1;
        GrashofClass[] byShortest =
        [
            GrashofClass.DoubleCrank,
            GrashofClass.CrankRocker,
            GrashofClass.DoubleRocker,
            GrashofClass.RockerCrank,
        ];
        return Math.Abs(excess) < 1e-12 ? GrashofClass.ChangePoint
            : excess > 0 ? GrashofClass.TripleRocker
            : byShortest[Array.IndexOf(lengths, lengths.Min())];
    }
}

/// <summary>A smallest set of links that has no freedom once the links before it are placed.</summary>
public sealed class AssurGroup
{
    internal AssurGroup(Group group) =>
        (Links, Pairs, Class) = ([.. group.InOrder.Select(body => body.Name)], group.Kind, group.Class);

    /// <summary>Its links.</summary>
    public IReadOnlyList<string> Links { get; }

    /// <summary>
    /// Its pairs, R for a pin and P for a guide: RRR, RRP, RPR, PRP or RPP for a dyad, and a count such as 6R for a
    /// larger group. A dyad with a cylinder in place of one bar is RPRR or RPRP.
    /// </summary>
    public string Pairs { get; }

    /// <summary>
    /// Artobolevsky's class: 2 for a dyad, 3 for a triad, otherwise the pairs in its largest inner contour.
    /// </summary>
    public int Class { get; }

    /// <summary>Whether it has two links, and so a closed-form solution.</summary>
    public bool IsDyad => Links.Count == 2;

    internal string Numeral =>
        new string('X', Class / 10) + new[] { "", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX" }[Class % 10];

    /// <summary>Its term in the structural formula.</summary>
    public override string ToString() => $"{Numeral} {Pairs}({string.Join(", ", Links)})";
}

/// <summary>What a four-bar's lengths let its links do.</summary>
public enum GrashofClass
{
    /// <summary>The drive turns fully and the output rocks.</summary>
    CrankRocker,

    /// <summary>The drive and the output both turn fully.</summary>
    DoubleCrank,

    /// <summary>Only the coupler turns fully.</summary>
    DoubleRocker,

    /// <summary>The drive rocks and the output can turn fully.</summary>
    RockerCrank,

    /// <summary>Shortest + longest equals the other two, so all four links can fall in line.</summary>
    ChangePoint,

    /// <summary>Not a Grashof linkage: no link turns fully.</summary>
    TripleRocker,
}
