using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>The positions, velocities and accelerations of all points at many crank angles or travels.</summary>
/// <remarks>
/// It solves many poses at a time, and only when it is asked. It keeps what it has solved, so use one sweep from one
/// thread at a time.
/// </remarks>
/// <example><c>mechanism.Sweep(3600).Velocities("B").Max(v => v.Length)</c></example>
public sealed class Sweep
{
    internal const int MostPoses = 10_000_001;
    private const long MostNumbers = 500_000_000;

    // Storing every point's results costs several times what solving does. So the first answers are each solved for
    // themselves, and only a sweep that is asked more keeps everything.
    private const int DirectAnswers = 3;

    private CrankAngles _angles;
    private readonly int _width;
    private SweptMotion? _kept;
    private int _answers;

    internal Sweep(Mechanism mechanism, CrankAngles angles)
    {
        (Mechanism, _angles, _width) = (mechanism, angles, mechanism.Solver.Geometry.MovingEntries);
        var most = Math.Min(MostPoses, MostNumbers / _width);
        if (angles.Count > most)
        {
            throw new CrankLibException(
                $"A sweep of this mechanism holds at most {most} poses. Use fewer angles, or sweep them in parts."
            );
        }
        mechanism.Solver.CheckMoving(angles.Bounds);
    }

    /// <summary>The mechanism.</summary>
    public Mechanism Mechanism { get; private set; }

    /// <summary>The crank angles.</summary>
    public IReadOnlyList<Angle> Angles => field ??= Mechanism.Coordinate.OfCrank(_angles, "Travels").All().AsReadOnly();

    /// <summary>The travels of a sliding drive, m.</summary>
    public IReadOnlyList<double> Travels =>
        field ??= [.. Mechanism.Coordinate.OfSlider(_angles, "Angles").All().Select(Mechanism.Coordinate.Value)];

    /// <summary>The whole pose at each angle, for what the three methods here do not give.</summary>
    public IEnumerable<Pose> Poses => _angles.All().Select(Mechanism.PoseAt);

    /// <summary>A point's position at each angle: its path.</summary>
    public Vec2[] Positions(string point) => Read(point, 0);

    /// <summary>A point's velocity at each angle.</summary>
    public Vec2[] Velocities(string point) => Read(point, 2);

    /// <summary>A point's acceleration at each angle.</summary>
    public Vec2[] Accelerations(string point) => Read(point, 4);

    /// <summary>The mechanism's name and the number of poses.</summary>
    public override string ToString() => $"{Mechanism.Name} at {_angles.Count} {Mechanism.Coordinate.Name}s";

    /// <summary>
    /// Replaces the results with those of a variant at the same angles, in the same memory.
    /// For a sweep of many megabytes, getting new memory takes longer than the solving.
    /// </summary>
    public void Refill(Mechanism variant)
    {
        if (variant.Solver.Geometry.MovingEntries != _width)
        {
            throw new CrankLibException(
                $"'{variant.Name}' has another number of moving points than this sweep holds. Make a new sweep for it."
            );
        }
        // The same travel is another input in a mechanism of another size.
        var slides = variant.Coordinate.Slides || Mechanism.Coordinate.Slides;
        var inputs = slides ? new([.. Travels.Select(variant.InputAt)]) : _angles;
        variant.Solver.CheckMoving(inputs.Bounds);
        (Mechanism, _angles, _answers, _kept) = (variant, inputs, 0, slides ? null : _kept);
        _kept?.Fill(variant);
    }

    private Vec2[] Read(string point, int offset)
    {
        var index = Mechanism.Solver.Geometry.PointNamed(point) + offset;
        var values = GC.AllocateUninitializedArray<Vec2>(_angles.Count);
        if (index >= _width)
        {
            Array.Fill(values, Mechanism.Solver.NewState().Vector(index));
        }
        else if (_kept is null && ++_answers <= DirectAnswers)
        {
            SweptMotion.SolveOne(Mechanism, _angles, index, values);
        }
        else
        {
            _kept ??= new(Mechanism, _angles);
            _kept.Read(index, values);
        }
        return values;
    }
}
