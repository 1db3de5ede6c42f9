using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>The idea behind each stage of a group's solution, in words and vector equations, as HTML.</summary>
internal sealed class GroupIdeas(Pose pose, Scribe names)
{
    private static string SignPicks => $"{Math(@"\sigma = \pm 1")} selects the assembly";

    private static string Gathered => $"the known terms collected in {Bold("c")}";

    /// <summary>Three paragraphs: position, velocity, acceleration.</summary>
    public string[] Of(Group? group)
    {
        var ideas = group switch
        {
            null => Drive(),
            RrrDyad dyad => TwoCircles(dyad),
            RrpDyad dyad => CircleAndGuide(dyad),
            RprDyad dyad => PinInSlot(dyad),
            TwoGuideDyad dyad => TwoLines(dyad),
            RedundantLink => Redundant(),
            _ => Iterated(group),
        };
        if (group is Dyad { Arms.Length: > 0 })
        {
            var points = Plain.List(group.Arms.Select(arm => Point(arm.To)));
            var follow = group.Arms.Length == 1 ? "follows" : "follow";
            ideas[0] += $" Then {points} {follow} rigidly, by offsets along the link's axis and perpendicular to it.";
        }
        return ideas;
    }

    private static string Math(string latex) => Html.Math(latex);

    private static string Bold(string letter) => Html.Math($@"\mathbf {letter}");

    private static string Separated(string first, string second) =>
        $"Collect the known terms in {Bold("b")}. "
        + $"The dot product with {Bold(first)} eliminates one unknown, and that with {Bold(second)} the other.";

    private static string[] Redundant() =>
        [
            "This link is redundant: the preceding links already fix all its joints. "
                + $"It lies along its guide, or along the line {Bold("u")} between its pins.",
            $"It rotates with that guide, or with the line {Bold("u")}.",
            "Its angular acceleration follows in the same way.",
        ];

    private static string[] Iterated(Group group) =>
        [
            $"This group has no closed-form solution. "
                + $"Its {group.Bodies.Length} links must satisfy all these conditions at once, "
                + "so they are solved by Newton's method, in small steps from the drawn position. "
                + "The numbers shown are that solution.",
            "The same conditions, differentiated with respect to time, are linear in the velocities.",
            "Differentiated again, they are linear in the accelerations.",
        ];

    private string[] Drive()
    {
        var angle = Math($@"\varphi_1 = {Tex.Number(pose.CrankAngle.InDegrees)}^{{\circ}}");
        var speed = Math($@"\omega_1 = {Tex.Number(pose.CrankSpeed)}\ \mathrm{{rad/s}}");
        var gain = Math($@"\varepsilon_1 = {Tex.Number(pose.CrankAcceleration)}\ \mathrm{{rad/s^2}}");
        return
        [
            $"Link 1 turns about {Point(pose.Geometry.Pivot.Point)}. Its angle is the crank angle, {angle}.",
            $"Each of its points moves perpendicular to its radius, with {speed}.",
            $"The normal component points towards the pivot, and the tangential one comes from {gain}.",
        ];
    }

    private string[] TwoCircles(RrrDyad dyad)
    {
        var (first, second) = (dyad.First, dyad.Second);
        var (joint, one, other) = (Point(first.To), Point(first.From), Point(second.From));
        var velocities = $"{Velocity(first.From, first.Link, "u")} = {Velocity(second.From, second.Link, "w")}";
        var accelerations =
            $"{Acceleration(first.From, first.Link, "u")} = {Acceleration(second.From, second.Link, "w")}";
        return
        [
            $"{joint} lies on a circle about {one} and on one about {other}. "
                + $"Let {Bold("d")} run from {one} to {other}, "
                + $"and {Bold("u")} and {Bold("w")} from those two to {joint}. "
                + $"With {Math(@"\rho = \mathbf d \cdot \mathbf d")}, "
                + $"the law of cosines gives {Math(@"k = \mathbf u \cdot \mathbf d")}, "
                + $"Heron's formula gives {Math(@"z = \mathbf u \times \mathbf w")}, and {SignPicks}.",
            $"Both links give {joint} the same velocity: {Math(velocities)}. {Separated("w", "u")}",
            $"Likewise {Math(accelerations)}, with {Gathered}.",
        ];
    }

    private string[] CircleAndGuide(RrpDyad dyad)
    {
        var (rod, rail) = (dyad.Rod, dyad.Rail);
        var velocities = $@"{Velocity(rod.From, rod.Link, "u")} = \mathbf v_e + v_r \mathbf t";
        var accelerations = $@"{Acceleration(rod.From, rod.Link, "u")} = \mathbf a_e + \mathbf a_c + a_r \mathbf t";
        var transport =
            rail.Carrier == pose.Geometry.Ground.Slot
                ? "The guide is fixed, so the transport and Coriolis terms vanish."
                : $"The guide moves, so there are transport and Coriolis terms, {Coriolis(rail.Carrier)}.";
        return
        [
            $"{Point(rod.To)} lies on a circle about {Point(rod.From)} "
                + $"and on a guide of direction {Bold("t")} in {Carrier(rail.Carrier)}, "
                + $"a distance {Math("e")} to the left of {Point(rail.Origin)}, looking along {Bold("t")}. "
                + $"The rod {Bold("u")} has the component {Math("h")} perpendicular to the guide, "
                + $"and Pythagoras' theorem gives its component {Math("s")} along the guide; {SignPicks}.",
            $"The rod and the slider give {Point(rod.To)} the same velocity: {Math(velocities)}, "
                + $"where {Math("v_r")} is the sliding velocity "
                + $"and {Bold("v_e")} is the velocity of the guide under the slider. {Separated("u", @"t^\perp")}",
            $"Likewise {Math(accelerations)}, with {Gathered}. {transport}",
        ];
    }

    private string[] PinInSlot(RprDyad dyad)
    {
        var (slot, pin) = (dyad.Slot, dyad.Pin);
        var velocities = $@"\mathbf v{Subscript(pin)} = {Velocity(slot.Origin, slot.Carrier, "d")} + v_r \mathbf t";
        var accelerations =
            $@"\mathbf a{Subscript(pin)} = {Acceleration(slot.Origin, slot.Carrier, "d")}"
            + @" + \mathbf a_c + a_r \mathbf t";
        return
        [
            $"Let {Bold("d")} run from {Point(slot.Origin)} to {Point(pin)}, "
                + $"with {Math(@"\rho = \mathbf d \cdot \mathbf d")}. "
                + $"Its component perpendicular to the slot is the offset {Math("e")}"
                + $"{(slot.Offset == 0 ? ", here zero" : "")}, "
                + $"and Pythagoras' theorem gives its component {Math("s")} along the slot; {SignPicks}. "
                + $"That fixes the slot's direction {Bold("t")}.",
            $"{Point(pin)} is carried by link {names.LinkNumber(slot.Carrier)} and slides along it: "
                + $"{Math(velocities)}. {Separated("d", @"t^\perp")}",
            $"The slot turns, which adds the Coriolis term {Coriolis(slot.Carrier)}: "
                + $"{Math(accelerations)}, with {Gathered}.",
        ];
    }

    private string[] TwoLines(TwoGuideDyad dyad)
    {
        const string Velocities = @"\mathbf v_e + v_t \mathbf t = \mathbf v_e' + v_q \mathbf q";
        const string Accelerations =
            @"\mathbf a_e + \mathbf a_{ct} + a_t \mathbf t = \mathbf a_e' + \mathbf a_{cq} + a_q \mathbf q";
        return
        [
            "The guides fix the orientations of both links, so only a position is unknown. "
                + $"{Point(dyad.Point)} lies where two lines cross: "
                + $"one of direction {Bold("t")} through {Bold("p")} in {Carrier(dyad.First.Carrier)}, "
                + $"and one of direction {Bold("q")} in {Carrier(dyad.Second.Carrier)}. "
                + $"It is a distance {Math("s")} along the first, and {Math(@"z = \mathbf t \times \mathbf q")}.",
            $"{Point(dyad.Point)} slides along both lines: {Math(Velocities)}, "
                + $"where {Bold("v_e")} and {Bold("v_e'")} are the lines' own velocities there, "
                + $"and {Bold("b")} is their difference.",
            $"Likewise {Math(Accelerations)}, with a Coriolis term for each line that turns, and {Gathered}.",
        ];
    }

    private string Point(int point) => $"<i>{Html.Text(names.PointName(point))}</i>";

    private string Carrier(int link) =>
        link == pose.Geometry.Ground.Slot ? "the ground" : $"link {names.LinkNumber(link)}";

    private string Coriolis(int link) => Math($@"\mathbf a_c = 2 v_r {Turning(link, "t")}");

    // The rest give TeX, for use inside a formula.
    private string Subscript(int point) => Symbol.Real("x", names.PointName(point)).ToLatex()[1..];

    private string Turning(int link, string arm) => $@"\omega_{{{names.LinkNumber(link)}}} \mathbf {arm}^\perp";

    /// <summary>Of the end of an arm that starts at a point and turns with a link.</summary>
    private string Velocity(int from, int link, string arm) => $@"\mathbf v{Subscript(from)} + {Turning(link, arm)}";

    private string Acceleration(int from, int link, string arm)
    {
        var number = names.LinkNumber(link);
        return $@"\mathbf a{Subscript(from)} + \varepsilon_{{{number}}} \mathbf {arm}^\perp"
            + $@" - \omega_{{{number}}}^2 \mathbf {arm}";
    }
}
