using System.Runtime.CompilerServices;
using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>A sweep's angles. Even steps are made as they are needed, since storing them costs more.</summary>
internal sealed class CrankAngles
{
    private readonly Angle[]? _listed;
    private readonly Angle _from,
        _to;

    public CrankAngles(Angle[] listed) => (_listed, Count) = (listed, listed.Length);

    public CrankAngles(Angle from, Angle to, int steps) => (_from, _to, Count) = (from, to, Angle.CountOf(steps));

    public int Count { get; }

    /// <summary>If these are within reach, so are all.</summary>
    public Angle[] Bounds => _listed ?? [_from, _to];

    public Angle[] All() => _listed ?? Angle.Range(_from, _to, Count - 1);

    /// <summary>Those from <paramref name="start"/> on, as many as the buffer holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Angle> Slice(int start, Span<Angle> buffer)
    {
        var length = Math.Min(buffer.Length, Count - start);
        if (_listed is not null)
        {
            return _listed.AsSpan(start, length);
        }
        for (var i = 0; i < length; i++)
        {
            buffer[i] = Angle.Step(_from, _to, start + i, Count - 1);
        }
        return buffer[..length];
    }
}
