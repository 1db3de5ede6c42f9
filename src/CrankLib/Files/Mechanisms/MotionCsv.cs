using System.Globalization;
using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CsvHelper;

namespace CrankLib.Files;

/// <summary>
/// A mechanism's motion and forces as a CSV table: a row for each crank angle or travel, in SI, at full precision.
/// </summary>
public static class MotionCsv
{
    /// <summary>
    /// Saves the table. A value that does not exist at some angle, such as an unbounded force, is an empty cell.
    /// </summary>
    /// <returns>The reasons for the empty cells.</returns>
    public static IReadOnlyList<string> SaveCsv(
        this Mechanism mechanism,
        string path,
        IEnumerable<Angle> crankAngles
    ) => Save(mechanism, path, mechanism.Coordinate.OfCrank(crankAngles, "SaveCsv with travels in metres"));

    /// <summary>The same for travels of a sliding drive, m.</summary>
    public static IReadOnlyList<string> SaveCsv(this Mechanism mechanism, string path, IEnumerable<double> travels) =>
        Save(mechanism, path, travels.Select(mechanism.InputAt));

    private static IReadOnlyList<string> Save(Mechanism mechanism, string path, IEnumerable<Angle> inputs)
    {
        IReadOnlyList<string> gaps = [];
        AtomicFile.Write(path, stream =>
        {
            // The byte-order mark is what makes Excel read names in other alphabets.
            using var writer = new StreamWriter(stream, System.Text.Encoding.UTF8);
            gaps = Write(mechanism, [.. inputs], writer);
        });
        return gaps;
    }

    internal static List<string> Write(
        Mechanism mechanism,
        IReadOnlyList<Angle> angles,
        TextWriter output,
        bool decimalComma = false
    )
    {
        // An angle out of reach must fail before any row is out.
        foreach (var angle in angles)
        {
            mechanism.Solver.CheckReach(angle);
        }
        var columns = Columns(mechanism).ToList();
        var options = new CsvWriterOptions
        {
            NewLine = "\n",
            Separator = decimalComma ? ';' : ',',
            FormatProvider = new NumberFormatInfo { NumberDecimalSeparator = decimalComma ? "," : "." },
            // A spreadsheet would run a name that starts like a formula.
            Injection = CsvInjection.Escape,
        };
        using var csv = CsvWriter.Create(output, options, leaveOpen: true);
        columns.ForEach(column => csv.WriteField(column.Name));
        csv.EndRecord();
        List<string> gaps = Forces.WhyUndetermined(mechanism) is { } reason ? [$"Some cells are empty: {reason}"] : [];
        foreach (var pose in angles.Select(input => mechanism.PoseAt(input).Cleaned))
        {
            var forces = pose.ForcesOrWhyNot(gaps);
            columns.ForEach(column => csv.WriteField(column.Value(pose, forces) + 0.0, "R"));
            csv.EndRecord();
        }
        return gaps;
    }

    private static IEnumerable<(string Name, Func<Pose, Forces?, double?> Value)> Columns(Mechanism mechanism)
    {
        var coordinate = mechanism.Coordinate;
        yield return (coordinate.Slides ? "travel" : "angle_deg", (pose, _) => coordinate.Value(pose.Input));
        foreach (var (point, _) in mechanism.Points)
        {
            yield return ($"{point}.x", (pose, _) => pose.Position(point).X);
            yield return ($"{point}.y", (pose, _) => pose.Position(point).Y);
            yield return ($"{point}.vx", Rate(pose => pose.Velocity(point).X));
            yield return ($"{point}.vy", Rate(pose => pose.Velocity(point).Y));
            yield return ($"{point}.ax", Rate(pose => pose.Acceleration(point).X));
            yield return ($"{point}.ay", Rate(pose => pose.Acceleration(point).Y));
        }
        foreach (var link in mechanism.MovingLinks.Select(link => link.Name))
        {
            yield return ($"{link}.angle_deg", (pose, _) => pose.LinkAngle(link).InDegrees);
            yield return ($"{link}.omega", Rate(pose => pose.AngularVelocity(link)));
            yield return ($"{link}.alpha", Rate(pose => pose.AngularAcceleration(link)));
        }
        var sliders = mechanism.Sliders().Where(link => !link.IsCylinderPart).ToList();
        var slots = sliders
            .Where(link => link.IsSlotBlock)
            .Select(block => (Pin: block.Points[0], Link: block.Slides!.On));
        foreach (var (pin, link) in mechanism.Pins.Concat(slots))
        {
            yield return ($"{pin}@{link}.fx", Reaction(forces => forces.AtPin(pin, link).X));
            yield return ($"{pin}@{link}.fy", Reaction(forces => forces.AtPin(pin, link).Y));
        }
        foreach (var link in sliders.Where(link => !link.IsSlotBlock).Select(link => link.Name))
        {
            yield return ($"{link}.normal", Reaction(forces => forces.InGuide(link).Normal));
            yield return ($"{link}.moment", Reaction(forces => forces.InGuide(link).Moment));
        }
        yield return (coordinate.EffortName, (pose, forces) =>
            forces?.Cleaned(forces.Effort) ?? pose.EffortWithoutReactions()
        );
        foreach (var link in sliders)
        {
            var name = link.IsSlotBlock ? $"{link.Points[0]}@{link.Slides!.On}" : link.Name;
            yield return ($"{name}.slide", (pose, _) => pose.Slid(link.Name));
            yield return ($"{name}.slide_speed", Rate(pose => pose.Sliding(link.Name).Speed));
            yield return ($"{name}.slide_acceleration", Rate(pose => pose.Sliding(link.Name).Acceleration));
        }
    }

    private static Func<Pose, Forces?, double?> Reaction(Func<Forces, double> read) =>
        (_, forces) => forces?.Known(read);

    private static Func<Pose, Forces?, double?> Rate(Func<Pose, double> rate) =>
        (pose, _) => pose.IsAtLimit ? null : rate(pose);
}
