namespace CrankLib.Kinematics;

// A tracer is placed in the solved pose, so this building method alone needs the solver.
public sealed partial class Mechanism
{
    /// <summary>
    /// Adds a tracer to a link, at a distance along the link's axis from its first point and a distance to the left of
    /// that axis.
    /// </summary>
    public Mechanism Tracer(string name, string on, double along, double across = 0)
    {
        // A link of three points has no length of its own, so a sketch must first become an exact drawing.
        var exact = Redrawn();
        var place = exact.Instant.PointOn(on, along, across).Position;
        var centre = exact.Instant.CentreOfMass(on).Position;
        return exact
            .Point(name, place.X, place.Y)
            .Change(on, link =>
                link with
                {
                    Points = new ValueList<string>([.. link.Points, name]),
                    Length = null,
                    Centre = link is { Mass: > 0, CentrePoint: null } ? centre : link.Centre,
                }
            );
    }

    private Mechanism Redrawn()
    {
        if (!IsSketch)
        {
            return this;
        }
        var pose = Instant;
        Link Placed(Link link) =>
            link with
            {
                Centre = link.Centre is null ? null : pose.CentreOfMass(link.Name).Position,
                // Such a travel is measured from the drawing, which now shows the instant.
                Travel = link is { Travel: not null, Slides.Datum: null } ? 0 : link.Travel,
            };
        var exact = new Mechanism(
            _parts with
            {
                Points = [.. _parts.Points.Select(point => (point.Name, pose.Position(point.Name)))],
                Links = [.. _parts.Links.Select(Placed)],
            }
        );
        foreach (var slider in LinksAndBlocks.Where(link => link is { Slides.Along: null, IsCylinderPart: false }))
        {
            exact = exact.WithGuide(slider, slider.Slides! with { Angle = pose.GuideDirection(slider.Name).Direction });
        }
        return exact;
    }
}
