using System.Numerics;
using System.Runtime.CompilerServices;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>The motion of every moving point at a sweep's angles, solved in chunks that stay in cache.</summary>
internal sealed class SweptMotion
{
    private static readonly int ChunkPoses = 8 * Batch.Poses;

    private readonly CrankAngles _angles;
    private readonly int _width;

    // Small arrays reuse warm memory, and a large one would get fresh pages, which cost more than the solving.
    private readonly double[][] _chunks;

    public SweptMotion(Mechanism mechanism, CrankAngles angles)
    {
        (_angles, _width) = (angles, mechanism.Solver.Geometry.MovingEntries);
        _chunks = new double[(angles.Count + ChunkPoses - 1) / ChunkPoses][];
        for (var i = 0; i < _chunks.Length; i++)
        {
            var poses = Math.Min(ChunkPoses, angles.Count - i * ChunkPoses);
            _chunks[i] = GC.AllocateUninitializedArray<double>(Batch.Length(poses, _width));
        }
        Fill(mechanism);
    }

    /// <summary>Solves every pose, and keeps only the vector at one index.</summary>
    public static void SolveOne(Mechanism mechanism, CrankAngles angles, int index, Span<Vec2> values)
    {
        Span<Angle> buffer = stackalloc Angle[ChunkPoses];
        Span<double> tiles = stackalloc double[2 * ChunkPoses];
        var scratch = mechanism.Solver.NewState();
        for (var start = 0; start < angles.Count; start += ChunkPoses)
        {
            var some = angles.Slice(start, buffer);
            Solve(mechanism, some, index, 2, tiles, scratch);
            Untile(tiles, 0, 2, values.Slice(start, some.Length));
        }
    }

    public void Fill(Mechanism mechanism)
    {
        Span<Angle> buffer = stackalloc Angle[ChunkPoses];
        var scratch = mechanism.Solver.NewState();
        for (var i = 0; i < _chunks.Length; i++)
        {
            Solve(mechanism, _angles.Slice(i * ChunkPoses, buffer), 0, _width, _chunks[i], scratch);
        }
    }

    public void Read(int index, Span<Vec2> values)
    {
        for (var i = 0; i < _chunks.Length; i++)
        {
            var rest = values[(i * ChunkPoses)..];
            Untile(_chunks[i], index, _width, rest[..Math.Min(ChunkPoses, rest.Length)]);
        }
    }

    private static void Solve(
        Mechanism mechanism,
        ReadOnlySpan<Angle> angles,
        int first,
        int width,
        Span<double> tiles,
        double[] scratch
    )
    {
        var solver = mechanism.Solver;
        if (!Batch.Run(solver.Branch, solver.Groups.Length, angles, mechanism.Input, first, width, tiles, scratch))
        {
            // Something did not close between the angles that the range was found from. The single pose says what.
            foreach (var angle in angles)
            {
                solver.Solve(angle);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Untile(ReadOnlySpan<double> tiles, int index, int width, Span<Vec2> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var at = Batch.Index(i, index, width);
            values[i] = new(tiles[at], tiles[at + Vector<double>.Count]);
        }
    }
}
