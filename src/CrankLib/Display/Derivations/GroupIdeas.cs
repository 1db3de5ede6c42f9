using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>The idea behind each stage of a group's solution, in words and vector equations, as HTML.</summary>
internal static class GroupIdeas
{
    /// <summary>Three paragraphs: position, velocity, acceleration.</summary>
    public static string[] Of(Pose pose, Group? group, Scribe names)
    {
        string Sub(int point) => Symbol.Real("x", names.PointName(point)).ToLatex()[1..];
        string P(int point) => $"<i>{Html.Text(names.PointName(point))}</i>";
        string L(int link) => names.LinkNumber(link);
        string On(int link) => link == pose.Geometry.Ground.Slot ? "the ground" : $"link {L(link)}";
        string V(int point) => $@"\mathbf v{Sub(point)}";
        string A(int point) => $@"\mathbf a{Sub(point)}";
        string Turning(int link, string arm) => $@"\omega_{{{L(link)}}} \mathbf {arm}^\perp";
        string Gaining(int link, string arm) =>
            $@"\varepsilon_{{{L(link)}}} \mathbf {arm}^\perp - \omega_{{{L(link)}}}^2 \mathbf {arm}";
        static string M(string latex) => Html.Math(latex);
        static string B(string letter) => Html.Math($@"\mathbf {letter}");
        string along = M("s"),
            sign = $"{M(@"\sigma = \pm 1")} picks the assembly";
        string[] ideas = group switch
        {
            null =>
            [
                $"Link 1 turns about {P(pose.Geometry.Pivot.Point)}. Its angle is the crank angle, {M($@"\varphi_1 = {Tex.Number(pose.CrankAngle.InDegrees)}^{{\circ}}")}.",
                $"Each of its points moves square to its radius, with {M($@"\omega_1 = {Tex.Number(pose.CrankSpeed)}\ \mathrm{{rad/s}}")}.",
                $"The normal part points at the pivot, and the tangential part comes from {M($@"\varepsilon_1 = {Tex.Number(pose.CrankAcceleration)}\ \mathrm{{rad/s^2}}")}.",
            ],
            RrrDyad { First: var a, Second: var b } =>
            [
                $"{P(a.To)} lies on a circle about {P(a.From)} and on one about {P(b.From)}. Let {B("d")} run from {P(a.From)} to {P(b.From)}, and {B("u")} and {B("w")} from those two to {P(a.To)}. "
                    + $"With {M(@"\rho = \mathbf d \cdot \mathbf d")}, the law of cosines gives {M(@"k = \mathbf u \cdot \mathbf d")}, Heron's formula gives {M(@"z = \mathbf u \times \mathbf w")}, and {sign}.",
                $"Both links give {P(a.To)} the same velocity: {M($"{V(a.From)} + {Turning(a.Link, "u")} = {V(b.From)} + {Turning(b.Link, "w")}")}. "
                    + $"Gather the known terms in {B("b")}. Multiplying by {B("w")} leaves one unknown, and by {B("u")} the other.",
                $"Likewise {M($"{A(a.From)} + {Gaining(a.Link, "u")} = {A(b.From)} + {Gaining(b.Link, "w")}")}, with the known terms gathered in {B("c")}.",
            ],
            RrpDyad { Rod: var rod, Rail: var rail } =>
            [
                $"{P(rod.To)} lies on a circle about {P(rod.From)} and on a guide of direction {B("t")} in {On(rail.Carrier)}, a distance {M("e")} to the left of {P(rail.Origin)}, looking along {B("t")}. "
                    + $"The rod {B("u")} has the part {M("h")} across the guide, so by Pythagoras {along} along it; {sign}.",
                $"The rod and the slider give {P(rod.To)} the same velocity: {M($@"{V(rod.From)} + {Turning(rod.Link, "u")} = \mathbf v_e + v_r \mathbf t")}, "
                    + $"where {M("v_r")} is the sliding speed and {M(@"\mathbf v_e")} the velocity of the guide under the slider. Gather the known terms in {B("b")}. Multiplying by {B("u")} leaves one unknown, and by {B(@"t^\perp")} the other.",
                $"Likewise {M($@"{A(rod.From)} + {Gaining(rod.Link, "u")} = \mathbf a_e + \mathbf a_c + a_r \mathbf t")}, with the known terms gathered in {B("c")}. "
                    + (
                        rail.Carrier == pose.Geometry.Ground.Slot
                            ? "The guide is fixed, so the transport and Coriolis terms vanish."
                            : $"The guide moves, so there are transport and Coriolis terms, {M($@"\mathbf a_c = 2 v_r {Turning(rail.Carrier, "t")}")}."
                    ),
            ],
            RprDyad { Slot: var slot, Pin: var pin } =>
            [
                $"Let {B("d")} run from {P(slot.Origin)} to {P(pin)}, with {M(@"\rho = \mathbf d \cdot \mathbf d")}. Its part across the slot is the offset {M("e")}{(slot.Offset == 0 ? ", here zero" : "")}, so by Pythagoras its part along the slot is {along}; {sign}. That fixes the slot's direction {B("t")}.",
                $"{P(pin)} is carried by link {L(slot.Carrier)} and slides along it: {M($@"{V(pin)} = {V(slot.Origin)} + {Turning(slot.Carrier, "d")} + v_r \mathbf t")}. "
                    + $"Gather the known terms in {B("b")}. Multiplying by {B("d")} leaves one unknown, and by {B(@"t^\perp")} the other.",
                $"The slot turns, which adds the Coriolis term {M($@"\mathbf a_c = 2 v_r {Turning(slot.Carrier, "t")}")}: {M($@"{A(pin)} = {A(slot.Origin)} + {Gaining(slot.Carrier, "d")} + \mathbf a_c + a_r \mathbf t")}, with the known terms gathered in {B("c")}.",
            ],
            TwoGuideDyad { First: var first, Second: var second, Point: var point } =>
            [
                $"A guide passes on its link's orientation, so only a place is unknown. {P(point)} lies where two lines cross: one of direction {B("t")} through {B("p")} in {On(first.Carrier)}, "
                    + $"and one of direction {B("q")} in {On(second.Carrier)}. It is a distance {M("s")} along the first, and {M(@"z = \mathbf t \times \mathbf q")}.",
                $"{P(point)} slides along both lines: {M(@"\mathbf v_e + v_t \mathbf t = \mathbf v_e' + v_q \mathbf q")}, where {M(@"\mathbf v_e")} and {M(@"\mathbf v_e'")} are the lines' own velocities there, and {B("b")} is their difference.",
                $"Likewise {M(@"\mathbf a_e + \mathbf a_{ct} + a_t \mathbf t = \mathbf a_e' + \mathbf a_{cq} + a_q \mathbf q")}, with a Coriolis term for each line that turns, and the known terms gathered in {B("c")}.",
            ],
            RedundantLink =>
            [
                "This link is redundant: the links before it have placed all its joints. "
                    + $"It lies along its guide, or along the line {B("u")} between its pins.",
                $"It turns with that guide, or as fast as {B("u")} does.",
                "Its angular acceleration follows in the same way.",
            ],
            _ =>
            [
                $"This group has no closed form. Its {group.Bodies.Length} links must meet all these conditions at once, so they are solved by Newton's method, in small steps from the drawn pose. The numbers put in are the solution.",
                "The same conditions, differentiated in time, are linear in the velocities.",
                "Differentiated again, they are linear in the accelerations.",
            ],
        };
        if (group is Dyad { Arms.Length: > 0 })
        {
            ideas[0] +=
                $" Then {Plain.List(group.Arms.Select(arm => P(arm.To)))} follow{(group.Arms.Length == 1 ? "s" : "")} rigidly, by offsets along and across the link's axis.";
        }
        return ideas;
    }
}
