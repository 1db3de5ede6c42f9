using System.Numerics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>The positions, velocities and accelerations of all points at many crank angles.</summary>
public sealed class Sweep
{
    internal const int MostPoses = 10_000_001;
    private const long MostNumbers = 500_000_000;

    private readonly Angle[] _angles;
    private readonly double[][] _chunks;
    private readonly int _width,
        _chunkPoses;

    internal Sweep(Mechanism mechanism, Angle[] angles)
    {
        (Mechanism, _angles, _width) = (mechanism, angles, mechanism.Solver.Geometry.MovingSlots);
        var most = Math.Min(MostPoses, MostNumbers / _width);
        if (angles.Length > most)
        {
            throw new CrankLibException(
                $"A sweep of this mechanism holds at most {most} poses. Use fewer angles, or sweep them in parts."
            );
        }
        // Arrays below 85 kB reuse warm memory, and larger ones get fresh pages, which costs more than the solving.
        // A sweep of many megabytes needs fresh pages anyway.
        var small = 10_000 / _width / Batch.Poses * Batch.Poses;
        _chunkPoses = small > 0 && (long)angles.Length * _width < 1_000_000 ? small : MostPoses;
        _chunks = new double[(angles.Length + _chunkPoses - 1) / _chunkPoses][];
        for (var i = 0; i < _chunks.Length; i++)
        {
            _chunks[i] = GC.AllocateUninitializedArray<double>(Batch.Length(AnglesOf(i).Length, _width));
        }
        Refill(mechanism);
    }

    /// <summary>The mechanism.</summary>
    public Mechanism Mechanism { get; private set; }

    /// <summary>The crank angles.</summary>
    public IReadOnlyList<Angle> Angles => _angles.AsReadOnly();

    /// <summary>The whole pose at each angle, for what the three methods here do not give.</summary>
    public IEnumerable<Pose> Poses => _angles.Select(Mechanism.At);

    /// <summary>A point's position at each angle: its path.</summary>
    public Vec2[] Positions(string point) => Read(point, 0);

    /// <summary>A point's velocity at each angle.</summary>
    public Vec2[] Velocities(string point) => Read(point, 2);

    /// <summary>A point's acceleration at each angle.</summary>
    public Vec2[] Accelerations(string point) => Read(point, 4);

    /// <summary>The mechanism's name and the number of poses.</summary>
    public override string ToString() => $"{Mechanism.Name} at {_angles.Length} crank angles";

    /// <summary>
    /// Replaces the results with those of a variant at the same angles, in the same memory.
    /// For a sweep of many megabytes, getting new memory takes longer than the solving.
    /// </summary>
    public void Refill(Mechanism variant)
    {
        var solver = variant.Solver;
        if (solver.Geometry.MovingSlots != _width)
        {
            throw new CrankLibException(
                $"'{variant.Name}' has another number of moving points than this sweep holds. Make a new sweep for it."
            );
        }
        solver.CheckMoving(_angles);
        Mechanism = variant;
        var (closed, scratch) = (true, solver.NewState());
        for (var i = 0; i < _chunks.Length; i++)
        {
            closed &= Batch.Run(
                solver.Branch,
                solver.Groups.Length,
                AnglesOf(i),
                variant.Input,
                0,
                _width,
                _chunks[i],
                scratch
            );
        }
        if (!closed)
        {
            // Something did not close between the angles that the range was found from. The single pose says what.
            Array.ForEach(_angles, angle => solver.Solve(angle));
        }
    }

    private ReadOnlySpan<Angle> AnglesOf(int chunk) =>
        _angles.AsSpan(chunk * _chunkPoses, Math.Min(_chunkPoses, _angles.Length - chunk * _chunkPoses));

    private Vec2[] Read(string point, int offset)
    {
        var slot = Mechanism.Solver.Geometry.PointNamed(point) + offset;
        var values = new Vec2[_angles.Length];
        if (slot >= _width)
        {
            Array.Fill(values, Mechanism.Solver.NewState().Vector(slot));
            return values;
        }
        for (var i = 0; i < values.Length; i++)
        {
            var (tiles, at) = (_chunks[i / _chunkPoses], Batch.Index(i % _chunkPoses, slot, _width));
            values[i] = new Vec2(tiles[at], tiles[at + Vector<double>.Count]);
        }
        return values;
    }
}
