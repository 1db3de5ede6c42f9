namespace CrankLib.Kinematics.Solving;

/// <summary>
/// The guide that a sliding drive moves. The rail's point lies at <c>Start + Sense · travel</c> along the guide from
/// the rail's origin. <c>Index</c> is the state's entry for the travel.
/// </summary>
internal sealed record DrivenGuide(Rail Rail, double Start, int Sense, int Index)
{
    public static DrivenGuide Of(Geometry geometry, Body follower, int point, int origin)
    {
        var slide = geometry.Coordinate.Pair;
        var sense = follower == slide.A ? 1 : -1;
        var drawn = slide.Direction!.Value.Dot(follower.Place(point) - slide.Other(follower).Place(origin));
        var start = Plain.Cleaned(drawn - sense * slide.SketchedTravel, 1e-3 * geometry.Size);
        return new(Rail.Of(geometry, slide, follower, point, origin), start, sense, geometry.InputIndex);
    }
}

/// <summary>A link that the drive alone places, on a guide that is placed already: a crank's counterpart.</summary>
internal sealed class DrivenSlider(Geometry geometry, Body body, Pair slide) : Group([body], [slide])
{
    public readonly DrivenGuide Guide = DrivenGuide.Of(geometry, body, body.Points[0], slide.Other(body).Points[0]);

    public override int Class => 1;

    public override int Joint => Guide.Rail.Point;

    public override int Anchor(Body body) => Joint;
}
