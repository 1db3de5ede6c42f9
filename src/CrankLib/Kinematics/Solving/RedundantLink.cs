using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// A link that the links before it hold by more joints than it needs, such as a locomotive's third crank. Its first
/// pin and one more joint place it. The rest must fit by themselves.
/// </summary>
internal sealed class RedundantLink : Group
{
    /// <summary>From its pin to another, if no guide sets its direction.</summary>
    public readonly Bar Bar;

    public readonly Rail Rail;

    /// <param name="geometry">The mechanism.</param>
    /// <param name="body">The link.</param>
    /// <param name="pairs">Its joints with the placed links, pins first.</param>
    public RedundantLink(Geometry geometry, Body body, Pair[] pairs)
        : base([body], pairs)
    {
        if (Slides)
        {
            Rail = Rail.Of(geometry, pairs[^1], body, Joint);
        }
        else
        {
            var furthest = pairs.MaxBy(pair => body.Distance(Joint, pair.Point))!;
            Bar = Bar.Of(geometry, body, Joint, furthest == pairs[0] ? pairs[1].Point : furthest.Point);
        }
    }

    public bool Slides => !Pairs[^1].IsPin;

    public override int Joint => Pairs[0].Point;

    public override int Class => 0;

    public override int Anchor(Body body) => Joint;

    /// <summary>How far its worst joint is from closing, m. A twist in a guide counts over the given size.</summary>
    public double Misfit(double[] state, double size)
    {
        var body = Bodies[0];
        // Between pins that do not fit, the formulas stretch its axis.
        var axis = state.Vector(body.StateIndex) / state.Vector(body.StateIndex).Length;
        Vec2 Place(Body of, Vec2 drawn) =>
            of == body
                ? state.Vector(Joint) + axis.Times(of.Along(drawn - of.Place(Joint)))
                : state.Frame(of).At(of.Local(drawn)).Position;
        double Gap(Pair pair)
        {
            var own = Place(pair.A, pair.A.Place(pair.Point));
            if (pair.Direction is not { } drawn)
            {
                return (own - state.Vector(pair.Point)).Length;
            }
            var along = state.Direction(pair);
            var twist = along - state.Vector(pair.A.StateIndex).Times(pair.A.Along(drawn));
            return Math.Abs(along.Cross(own - Place(pair.B, pair.Start))) + size * twist.Length;
        }
        return Pairs.Max(Gap);
    }
}
