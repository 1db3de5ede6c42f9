using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;

namespace CrankLib.Display;

/// <summary>The drive and each Assur group drawn apart, with the outer pairs that attach them.</summary>
internal static class GroupPictures
{
    /// <summary>All to one scale.</summary>
    public static List<Sketch> Of(KinematicChain chain, Pose pose)
    {
        var unit = pose.Mechanism.Shown.Radius;
        var sketches = Array.ConvertAll(chain.Stages, stage => Draw(chain, stage, pose));
        var scale = sketches.Max(sketch => sketch.ScaleFor(unit, height: 50, width: 42));
        return [.. sketches.Select(sketch => sketch.AtScale(scale, unit))];
    }

    private static Sketch Draw(KinematicChain chain, Stage stage, Pose pose)
    {
        var (figure, links) = (Figure.Of(pose.Mechanism), Array.ConvertAll(stage.Bodies, body => body.Link));
        var numbers = string.Join(", ", stage.Bodies.Select(chain.Number));
        var sketch = new Sketch(
            stage.Group switch
            {
                null or DrivenSlider => "Drive (0, 1)",
                RedundantLink => $"Redundant ({numbers})",
                var group => $"{new AssurGroup(group).Numeral} {group.Kind} ({numbers})",
            }
        );
        if (stage.Group is null)
        {
            sketch = sketch.With([pose.State.Vector(pose.Coordinate.Pair.Point)], at =>
                Symbols.Support(at[0], (0, -1))
            );
        }
        foreach (var slide in stage.Group?.Pairs.Where(pair => !pair.IsPin && !stage.Bodies.Contains(pair.B)) ?? [])
        {
            var along = pose.State.Direction(slide);
            sketch = sketch.With([pose.State.Vector(slide.Point)], at =>
                [new PathPart([at[0] - 34 * along, at[0] + 34 * along], Ink.Grey)]
            );
        }
        return sketch.Add(figure.Apart(pose, links));
    }
}
