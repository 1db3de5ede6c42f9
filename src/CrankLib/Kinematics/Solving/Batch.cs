using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// Solves many poses at once, one in each lane of a <see cref="Vector{T}"/>. Results are tiles: for each vector of
/// poses, the kept entries one after another. That is the order they are computed in, so writing them is one sequential
/// copy.
/// </summary>
internal static class Batch
{
    // Enough states to overlap the square roots and divisions, and few enough to stay in the first-level cache.
    private const int Block = 12;

    /// <summary>How many poses are solved together.</summary>
    public static int Poses => Block * Count;

    private static int Count => Vector<double>.Count;

    public static int Length(int poses, int width) => (poses + Count - 1) / Count * Count * width;

    public static int Index(int pose, int index, int width) => (pose / Count * width + index) * Count + pose % Count;

    /// <summary>
    /// Solves <paramref name="count"/> groups and keeps <paramref name="width"/> entries from <paramref name="first"/>
    /// on. False if a group may not have closed.
    /// </summary>
    public static bool Run(
        Branch branch,
        int count,
        ReadOnlySpan<Angle> angles,
        Drive drive,
        int first,
        int width,
        Span<double> tiles,
        double[] state
    )
    {
        var dyadsOnly = Array.FindIndex(branch.Paths, 0, count, path => path is not null) < 0;
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(tiles);
        var closed = !dyadsOnly || RunVectors(branch, count, angles, drive, first, width, vectors);
        if (dyadsOnly && branch.Bridges.Count == 0)
        {
            return closed;
        }
        for (var i = 0; i < angles.Length; i++)
        {
            if (dyadsOnly && branch.BridgeAt(branch.Reduce(angles[i].InRadians), count) is null)
            {
                continue;
            }
            branch.Solve(angles[i], state, count);
            for (var group = 0; group < count; group++)
            {
                closed &= state[branch.Groups[group].MarginIndex] > -Branch.Singular;
            }
            for (var index = first; index < first + width; index++)
            {
                var isOfPoint = index < branch.Geometry.MovingEntries;
                tiles[Index(i, index - first, width)] = isOfPoint
                    ? Timed(state, index, drive, branch.Geometry.Coordinate.Radius)
                    : state[index];
            }
        }
        return closed;
    }

    // A single pose holds derivatives by the input, and a sweep those by time.
    private static double Timed(double[] state, int index, Drive drive, double radius) =>
        (index % Geometry.EntriesPerPoint) switch
        {
            0 or 1 => state[index],
            2 or 3 => drive.Speed * state[index] / radius,
            _ => (drive.Speed * drive.Speed * state[index] / radius + drive.Acceleration * state[index - 2]) / radius,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool RunVectors(
        Branch branch,
        int count,
        ReadOnlySpan<Angle> angles,
        Drive drive,
        int first,
        int width,
        Span<Vector<double>> tiles
    )
    {
        var (stride, input, coordinate) = (branch.Drawn.Length, branch.Geometry.InputIndex, branch.Geometry.Coordinate);
        var memory = ArrayPool<double>.Shared.Rent((Block * stride + 1) * Count);
        var block = Aligned(memory)[..(Block * stride)];
        for (var index = 0; index < stride; index++)
        {
            block[index] = new(branch.Drawn[index]);
        }
        (block[input + 2], block[input + 3]) = (new(drive.Speed), new(drive.Acceleration));
        for (var at = stride; at < block.Length; at += stride)
        {
            block[..stride].CopyTo(block[at..]);
        }
        Span<double> degrees = stackalloc double[Block * Count];
        var states = MemoryMarshal.Cast<Vector<double>, Lanes>(block);
        var numbers = MemoryMarshal.Cast<Vector<double>, double>(block);
        var least = Vector<double>.One;
        for (var start = 0; start < angles.Length; start += degrees.Length)
        {
            var some = angles.Slice(start, Math.Min(degrees.Length, angles.Length - start));
            for (var i = 0; i < some.Length; i++)
            {
                degrees[i] = some[i].InDegrees;
            }
            // Spare lanes repeat an angle that is known to be within reach.
            degrees[some.Length..].Fill(degrees[0]);
            for (var i = 0; i < Block; i++)
            {
                var inputs = new Vector<double>(degrees[(i * Count)..]);
                if (coordinate.Slides)
                {
                    block[i * stride + input] = inputs * coordinate.Value(1.Degrees());
                    continue;
                }
                (block[i * stride + input + 1], block[i * stride + input]) = VectorAngles.SinCos(inputs);
            }
            Formulas<Lanes>.Carry(branch.Crank, states, stride);
            for (var index = 0; index < count; index++)
            {
                var dyad = branch.Groups[index];
                for (var i = 0; branch.Flips[index] is not null && i < degrees.Length; i++)
                {
                    var reduced = branch.Reduce(Angle.Degrees(degrees[i]).InRadians);
                    numbers[Index(i, dyad.SignIndex, stride)] = branch.Sign(index, reduced);
                }
                Formulas<Lanes>.Solve(dyad, states, stride);
                Formulas<Lanes>.Carry(dyad.Arms, states, stride);
                for (var at = dyad.MarginIndex; at < block.Length; at += stride)
                {
                    least = Vector.MinNative(block[at], least);
                }
            }
            for (int i = 0, tile = start / Count; i < Block && tile * width < tiles.Length; i++, tile++)
            {
                block.Slice(i * stride + first, width).CopyTo(tiles[(tile * width)..]);
            }
        }
        ArrayPool<double>.Shared.Return(memory);
        return Vector.GreaterThanAll(least, new Vector<double>(-Branch.Singular));
    }

    // A vector that straddles two cache lines costs two loads. Should the collector move the array, only speed suffers.
    private static Span<Vector<double>> Aligned(double[] memory)
    {
        var address = Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref memory[0]) / sizeof(double);
        return MemoryMarshal.Cast<double, Vector<double>>(memory.AsSpan((int)(-address & (Count - 1))));
    }
}
