using CrankLib.Numerics;

namespace CrankLib.Kinematics;

// The two mechanisms that every course starts with.
public sealed partial class Mechanism
{
    /// <summary>
    /// A slider-crank with points O, A, B and links <c>crank</c>, <c>rod</c>, <c>slider</c>. The crank turns about the
    /// origin, and the slider runs to its right on the line y = <paramref name="offset"/>. It is drawn at 0° where the
    /// rod reaches.
    /// </summary>
    public static Mechanism SliderCrank(double crank, double rod, double offset = 0, double rpm = 60)
    {
        CheckLengths(("crank", crank), ("rod", rod));
        if (!(Math.Abs(offset) < crank + rod))
        {
            throw Fault(
                $"A crank of {Plain.Number(crank)} m and a rod of {Plain.Number(rod)} m cannot reach a guide "
                    + $"{Plain.Number(offset)} m off the axis. Make the offset smaller."
            );
        }
        var a = Vec2.Polar(
            crank,
            Math.Abs(offset) < 0.999 * rod ? Angle.Zero : Angle.Radians(Math.Asin(offset / (crank + rod)))
        );
        return new Mechanism("Slider-crank")
            .Point("O", 0, 0)
            .Point("A", a.X, a.Y)
            .Point("B", a.X + Math.Sqrt(rod * rod - (offset - a.Y) * (offset - a.Y)), offset)
            .Ground("O")
            .Link("crank", ["O", "A"], crank)
            .Link("rod", ["A", "B"], rod)
            .Link("slider", ["B"], slides: new Guide(Kinematics.Link.GroundName, Angle.Zero))
            .Drive("crank", rpm);
    }

    /// <summary>
    /// A four-bar with points A, B, C, D and links <c>crank</c> (AB), <c>coupler</c> (BC), <c>rocker</c> (DC). A is the
    /// origin and D is on the x axis. It is drawn with B above that axis, and with C to the left of the line from B to
    /// D unless <paramref name="crossed"/>.
    /// </summary>
    public static Mechanism FourBar(
        double frame,
        double crank,
        double coupler,
        double rocker,
        bool crossed = false,
        double rpm = 60
    )
    {
        CheckLengths(("frame", frame), ("crank", crank), ("coupler", coupler), ("rocker", rocker));
        double shortest = Math.Max(Math.Abs(frame - crank), Math.Abs(coupler - rocker)),
            longest = Math.Min(frame + crank, coupler + rocker);
        if (shortest >= longest)
        {
            throw Fault(
                "The four-bar cannot close: its longest link is at least as long "
                    + "as the other three together. Shorten it."
            );
        }
        // Half-way through the diagonal's range, the pose is clear of every limit and change point.
        var diagonal = (shortest + longest) / 2;
        static Angle Opposite(double side, double p, double q) =>
            Angle.Radians(Math.Acos((p * p + q * q - side * side) / (2 * p * q)));
        var b = Vec2.Polar(crank, Opposite(diagonal, frame, crank));
        var c =
            b
            + coupler
                * (new Vec2(frame, 0) - b).Unit().Rotated(Opposite(rocker, coupler, diagonal) * (crossed ? -1 : 1));
        return new Mechanism("Four-bar")
            .Point("A", 0, 0)
            .Point("B", b.X, b.Y)
            .Point("C", c.X, c.Y)
            .Point("D", frame, 0)
            .Ground("A", "D")
            .Link("crank", ["A", "B"], crank)
            .Link("coupler", ["B", "C"], coupler)
            .Link("rocker", ["D", "C"], rocker)
            .Drive("crank", rpm);
    }

    private static void CheckLengths(params ReadOnlySpan<(string Name, double Length)> lengths)
    {
        foreach (var (name, length) in lengths)
        {
            if (length is not (> 0 and <= Largest))
            {
                throw Fault($"The {name} is {Plain.Number(length)} m long. Give a finite length above zero.");
            }
        }
    }
}
